const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
  ELOOP: 'its symbolic links go in a circle',
  ENAMETOOLONG: 'the name is too long',
  EEXIST: 'it already exists',
  EBADF: 'it is not open for that',
};

export function codeOf(error: unknown): string | undefined {
  return (Object(error) as { code?: string }).code;
}

/** Why a file operation failed, in plain words. */
export function reasonOf(error: unknown): string {
  const code = codeOf(error);
  return code === undefined ? 'the system refused' : (REASONS[code] ?? `the system reported ${code}`);
}
