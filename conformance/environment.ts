import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CONFORMANCE_FOLDER = fileURLToPath(new URL(".", import.meta.url));
const VENV = join(CONFORMANCE_FOLDER, "..", ".venv-conformance");
const DEBIAN_JAVAS = "/usr/lib/jvm";

function outputOf(command: string, ...args: string[]): string | undefined {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8" });
  return status === 0 ? stdout + stderr : undefined;
}

/** Runs a command with its output shown, and throws if it fails. */
export function runCommand(command: string, args: readonly string[], env = process.env): void {
  const { status, error } = spawnSync(command, args, { stdio: "inherit", env, cwd: CONFORMANCE_FOLDER });
  if (status !== 0) throw new Error(`${[command, ...args].join(" ")} failed. ${error?.message ?? ""}`);
}

/** As root on Debian, installs the packages when `find` finds nothing. Elsewhere it says what to install. */
function findOrInstall(find: () => string | undefined, what: string, packages: string): string {
  let found = find();
  if (found === undefined && process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    spawnSync(`apt-get update -qq; apt-get install -y -qq --no-install-recommends ${packages}`, {
      shell: true,
      stdio: "inherit",
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
    found = find();
  }
  if (found !== undefined) return found;
  throw new Error(
    `This needs ${what}. Install it (on Debian: sudo apt-get install ${packages}) and try again.`,
  );
}

function findSystemPython(): string | undefined {
  const test = "import ensurepip, sys; sys.exit(sys.version_info < (3, 11))";
  return ["python3", "python3.13", "python3.12", "python3.11", "python"].find(
    (name) => outputOf(name, "-c", test) !== undefined,
  );
}

function findJavaHome(): string | undefined {
  const installed = existsSync(DEBIAN_JAVAS)
    ? readdirSync(DEBIAN_JAVAS).map((name) => join(DEBIAN_JAVAS, name))
    : [];
  const homes = [process.env.JAVA_HOME ?? [], installed].flat();
  for (const java of [...homes.map((home) => join(home, "bin", "java")), "java"]) {
    const settings = outputOf(java, "-XshowSettings:properties", "-version") ?? "";
    if (/java\.specification\.version = 17\b/.test(settings))
      return /java\.home = (.+)/.exec(settings)?.[1].trim();
  }
  return undefined;
}

/** The Python that CONFORMANCE_PYTHON names, or else our own, made on first use from requirements.txt. */
export function ensurePython(): string {
  if (process.env.CONFORMANCE_PYTHON) return process.env.CONFORMANCE_PYTHON;
  const python = join(VENV, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const requirements = readFileSync(join(CONFORMANCE_FOLDER, "requirements.txt"), "utf8");
  const stamp = join(VENV, "installed.txt");
  if (existsSync(python) && existsSync(stamp) && readFileSync(stamp, "utf8") === requirements) return python;
  const system = findOrInstall(findSystemPython, "Python 3.11 or later, with venv", "python3 python3-venv");
  console.log("Making a Python environment in .venv-conformance…");
  runCommand(system, ["-m", "venv", "--clear", VENV]);
  runCommand(python, ["-m", "pip", "install", "-q", "--disable-pip-version-check", "-r", "requirements.txt"]);
  writeFileSync(stamp, requirements);
  return python;
}

/** The variables that give Python Java 17, and keep Spark to loopback. */
export function sparkEnvironment(python: string): NodeJS.ProcessEnv {
  return {
    ...process.env,
    JAVA_HOME: findOrInstall(
      findJavaHome,
      "Java 17 (set JAVA_HOME if you have it)",
      "openjdk-17-jre-headless",
    ),
    SPARK_HOME: undefined,
    SPARK_REMOTE: undefined,
    SPARK_LOCAL_IP: "127.0.0.1",
    SPARK_LOCAL_HOSTNAME: "localhost",
    PYSPARK_PYTHON: python,
    PYTHONUTF8: "1",
  };
}

export function runWithSpark(args: readonly string[]): void {
  const python = ensurePython();
  runCommand(python, args, sparkEnvironment(python));
}
