-- The part of a model that an index depends on. Its content is in the file of each model that has it.
CREATE TABLE vocabulary (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    collection_id integer NOT NULL REFERENCES collection ON DELETE CASCADE,
    -- Those that it was fitted on. When one has been erased, the next training fits a new vocabulary.
    subjects      text[] NOT NULL
);

INSERT INTO vocabulary SELECT id, collection_id, subjects FROM model;

ALTER TABLE model ADD vocabulary uuid REFERENCES vocabulary ON DELETE CASCADE;
UPDATE model SET vocabulary = id;
ALTER TABLE model ALTER vocabulary SET NOT NULL;

ALTER TABLE index_entry DROP CONSTRAINT index_entry_model_fkey;
ALTER TABLE index_entry RENAME model TO vocabulary;
ALTER TABLE index_entry ADD FOREIGN KEY (vocabulary) REFERENCES vocabulary ON DELETE CASCADE;
