// The build has a file for each module, so one that has been moved or removed would otherwise linger, and be shipped.
import { rmSync } from "node:fs";

for (const folder of ["build/js", "dist/modules"]) rmSync(folder, { recursive: true, force: true });
