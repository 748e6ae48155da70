"""Each module may define STEPS, by stage id, and PROBES, by name."""
