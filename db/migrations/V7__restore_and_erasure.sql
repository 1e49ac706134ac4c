-- When a person last edited the recording's details, and its labels or rejections; null when nobody has.
-- An import compares them with the export's. The epoch stands for an edit that may have been made at any earlier time.
ALTER TABLE recording ADD details_edited_at timestamptz DEFAULT 'epoch', ADD labels_edited_at timestamptz DEFAULT 'epoch';
ALTER TABLE recording ALTER details_edited_at DROP DEFAULT, ALTER labels_edited_at DROP DEFAULT;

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
