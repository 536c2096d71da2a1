CREATE TABLE people (
    id   INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    form TEXT NOT NULL DEFAULT 'null' -- JSON: the questionnaire as typed and as understood, or null
) STRICT;

INSERT INTO people (id, name) VALUES (1, '');

-- No foreign key: a night must stay readable even if its person's row is lost to damage.
ALTER TABLE nights ADD COLUMN person_id INTEGER NOT NULL DEFAULT 1;
