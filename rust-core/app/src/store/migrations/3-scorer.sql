-- A hash of the night's first trace, which tells one recording that was kept twice from two recordings.
ALTER TABLE nights ADD COLUMN fingerprint INTEGER;

-- 0 for a candidate that was too unlikely to count.
ALTER TABLE events ADD COLUMN counted INTEGER NOT NULL DEFAULT 1;
