-- The same for every copy of one recording, and never changed by scoring. See `import/repeat.rs`.
ALTER TABLE nights ADD COLUMN identity INTEGER;

-- JSON: the signed findings with their events and lost time. It is filled in when the data folder is next opened.
ALTER TABLE signed_results ADD COLUMN whole TEXT;
