# Bookmarks for xonsh. The shim gets a namespace of its own: in the user's, an import such as time would hide the command of that name.
if tuple(map(int, __import__('xonsh').__version__.split('.')[:2])) < (0, 13):
    print('bm: not loaded: it needs xonsh 0.13 or later', file=__import__('sys').stderr)
else:
    exec(compile('@CORE@', 'bookmarks.xsh', 'exec'), {})
