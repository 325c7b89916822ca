const NAMES_SHOWN = 3;

/** A Vitest reporter that ends a run by naming what was skipped and why, where the default one only counts. */
export const skipReporter = {
  onTestRunEnd(modules) {
    const namesByHeading = new Map();
    for (const module of modules) {
      for (const test of module.children.allTests("skipped")) {
        const { note } = test.result();
        const heading = `Skipped in ${module.relativeModuleId}${note ? ` (${note})` : ""}`;
        namesByHeading.set(heading, [...(namesByHeading.get(heading) ?? []), test.fullName]);
      }
    }
    for (const [heading, names] of namesByHeading) {
      const rest = names.length > NAMES_SHOWN ? [`and ${names.length - NAMES_SHOWN} more`] : [];
      console.log([`${heading}:`, ...names.slice(0, NAMES_SHOWN), ...rest].join("\n  "));
    }
  },
};
