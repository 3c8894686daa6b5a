// All that reads a project. It is imported only when there is one.
export { describeProject } from "./describe_project.ts";
export { ProjectFile } from "./project_file.ts";
export { projectMotion } from "./project_motions.ts";
export { collectProject, missingFromProject } from "./survey_project.ts";
