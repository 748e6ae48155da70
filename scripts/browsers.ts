/** The oldest browsers that the app supports. All have light-dark(), which the theme switch and the report need left as it is. */
export const OLDEST_BROWSERS = { chrome: "123", firefox: "120", safari: "17.5" };

export const BUILD_TARGETS = Object.entries(OLDEST_BROWSERS).map(([name, version]) => name + version);
