/// The character after a backslash, and the one that the two stand for.
pub(crate) const ESCAPES: [(char, char); 9] = [
    ('n', '\n'),
    ('t', '\t'),
    ('s', ' '),
    ('\\', '\\'),
    ('[', '['),
    (']', ']'),
    ('(', '('),
    (')', ')'),
    ('#', '#'),
];
