/** The project and the motion that a path such as `show.pmm/camera.vmd` names. */
export function splitProjectPath(path: string): { project: string; motion: string } | undefined {
  const [, project, motion] = /^(.*\.pmm)[\\/]([^\\/]+\.vmd)$/is.exec(path) ?? [];
  return project === undefined ? undefined : { project, motion };
}
