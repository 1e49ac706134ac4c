-- A recording's activity, wear and walking. It derives from the samples, and is made again when it is missing or outdated.
CREATE TABLE summary (
    recording integer PRIMARY KEY REFERENCES recording ON DELETE CASCADE,
    version   integer NOT NULL,
    -- The starts and ends of the time in which no node was worn, for searches.
    not_worn  double precision[] NOT NULL,
    content   bytea NOT NULL
);
