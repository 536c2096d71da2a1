-- AUTOINCREMENT, so that the id of a deleted night never comes to mean another.
CREATE TABLE nights (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    origin      TEXT NOT NULL,
    started     TEXT NOT NULL, -- JSON: UTC, offset and zone, or null
    saved       TEXT NOT NULL, -- JSON, likewise
    recording_s REAL NOT NULL,
    summary     TEXT NOT NULL, -- JSON: the findings without events and unusable time
    warnings    TEXT NOT NULL  -- JSON: a list of sentences
) STRICT;

CREATE TABLE events (
    night_id INTEGER NOT NULL REFERENCES nights ON DELETE CASCADE,
    number   INTEGER NOT NULL,
    kind     TEXT NOT NULL,
    start_s  REAL NOT NULL,
    end_s    REAL NOT NULL,
    details  TEXT NOT NULL, -- JSON: the event's other fields
    PRIMARY KEY (night_id, number)
) STRICT, WITHOUT ROWID;

CREATE TABLE unusable (
    night_id INTEGER NOT NULL REFERENCES nights ON DELETE CASCADE,
    start_s  REAL NOT NULL,
    end_s    REAL NOT NULL,
    reason   TEXT NOT NULL,
    PRIMARY KEY (night_id, start_s)
) STRICT, WITHOUT ROWID;

CREATE TABLE traces (
    night_id INTEGER NOT NULL REFERENCES nights ON DELETE CASCADE,
    name     TEXT NOT NULL,
    data     BLOB NOT NULL,
    PRIMARY KEY (night_id, name)
) STRICT;

-- The frames of a night that is being recorded. They go once it is scored.
CREATE TABLE journal (
    night_id    INTEGER NOT NULL REFERENCES nights ON DELETE CASCADE,
    first_frame INTEGER NOT NULL, -- -1 for the frames of the bedside check
    frame_bytes INTEGER NOT NULL,
    frames      BLOB NOT NULL,
    PRIMARY KEY (night_id, first_frame)
) STRICT;

CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL -- JSON
) STRICT;
