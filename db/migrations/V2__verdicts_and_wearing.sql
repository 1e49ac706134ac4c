-- An interval that a person says is not of its label.
CREATE TABLE rejection (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    recording     integer NOT NULL REFERENCES recording ON DELETE CASCADE,
    start_seconds double precision NOT NULL,
    end_seconds   double precision NOT NULL,
    label         text COLLATE "C" NOT NULL,
    UNIQUE (recording, start_seconds, end_seconds, label),
    CHECK (start_seconds < end_seconds)
);

ALTER TABLE recording
    -- Whether the time without a label is known to hold none.
    ADD fully_labelled boolean NOT NULL DEFAULT false,
    -- From a node's name in tracks and quality, which is that of the files, to its present one.
    ADD node_names jsonb NOT NULL DEFAULT '{}';

ALTER TABLE index_entry
    -- Like subject, this must equal the recording's for the entry to count.
    ADD node_names jsonb NOT NULL DEFAULT '{}',
    -- What brought the recording into the model's frame.
    ADD rotations jsonb NOT NULL DEFAULT '[]';
