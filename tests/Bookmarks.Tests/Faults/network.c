/* Preloaded, this makes every file system report itself as NFS. */
#include <string.h>
#include <sys/vfs.h>

int statfs(const char *path, struct statfs *status)
{
    (void)path;
    memset(status, 0, sizeof *status);
    status->f_type = 0x6969;
    return 0;
}
