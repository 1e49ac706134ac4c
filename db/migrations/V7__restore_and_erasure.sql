-- When the recording's details or labels last changed. An import compares it with the export's.
ALTER TABLE recording ADD changed_at timestamptz NOT NULL DEFAULT now();

-- The labels that were sent with once=true. Sending one again does not undo its deletion.
CREATE TABLE sent_label (
    recording     integer NOT NULL REFERENCES recording ON DELETE CASCADE,
    start_seconds double precision NOT NULL,
    end_seconds   double precision NOT NULL,
    label         text COLLATE "C" NOT NULL,
    PRIMARY KEY (recording, start_seconds, end_seconds, label)
);
-- Any stored label may have come from an agent.
INSERT INTO sent_label SELECT recording, start_seconds, end_seconds, label FROM label;

ALTER TABLE upload
    -- Whether it is an export to import, and not a recording.
    ADD is_import boolean NOT NULL DEFAULT false,
    -- The report of a finished import.
    ADD report json;

CREATE INDEX ON audit (at);

-- This refusal listed every subject, and would outlast their erasure.
UPDATE job SET error = 'The testSubjects include one who has no trial. Check them against the list of subjects.'
WHERE error LIKE 'The testSubjects include one%';
