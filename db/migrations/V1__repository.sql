-- The truth is in recording_file, file_part and label. Samples and index parts derive from them and can be rebuilt.

CREATE TABLE collection (
    id           integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name         text COLLATE "C" NOT NULL UNIQUE,
    created_at   timestamptz NOT NULL DEFAULT now(),
    active_model uuid,
    -- Rises with every change that a search must see. Taking this row's lock puts the changes in order.
    revision     bigint NOT NULL DEFAULT 0,
    last_removal bigint NOT NULL DEFAULT 0
);

CREATE TABLE token (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    number        integer GENERATED ALWAYS AS IDENTITY UNIQUE,
    name          text NOT NULL,
    role          text NOT NULL,
    collection_id integer REFERENCES collection ON DELETE CASCADE,
    secret_sha256 bytea NOT NULL UNIQUE,
    created_at    timestamptz NOT NULL DEFAULT now(),
    revoked_at    timestamptz
);

CREATE TABLE recording (
    number         integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id             uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    collection_id  integer NOT NULL REFERENCES collection ON DELETE CASCADE,
    -- SHA-256 over the files and the upload's parameters.
    fingerprint    text COLLATE "C" NOT NULL,
    parameters     jsonb NOT NULL,
    name           text,
    subject        text,
    -- ISO 8601; without an offset when the zone is unknown.
    start_time     text,
    zone           text,
    -- For filters. A start in an unknown zone counts as UTC.
    start_instant  timestamptz,
    seconds        double precision NOT NULL,
    format         text NOT NULL,
    tracks         jsonb NOT NULL,
    -- Start and end of each stretch that has samples.
    covered        double precision[] NOT NULL,
    warnings       jsonb NOT NULL,
    quality        jsonb NOT NULL,
    -- The version of the file readers that made the samples.
    reader_version integer NOT NULL,
    uploaded_at    timestamptz NOT NULL DEFAULT now(),
    uploaded_by    uuid NOT NULL,
    revision       bigint NOT NULL DEFAULT 0,
    UNIQUE (collection_id, fingerprint)
);
CREATE INDEX ON recording (collection_id, number);
CREATE INDEX ON recording (collection_id, revision);
CREATE INDEX ON recording (collection_id, subject);

CREATE TABLE recording_file (
    recording  integer NOT NULL REFERENCES recording ON DELETE CASCADE,
    position   integer NOT NULL,
    parameters jsonb NOT NULL,
    bytes      bigint NOT NULL,
    sha256     text NOT NULL,
    PRIMARY KEY (recording, position)
);

CREATE TABLE file_part (
    recording integer NOT NULL REFERENCES recording ON DELETE CASCADE,
    position  integer NOT NULL,
    part      integer NOT NULL,
    data      bytea NOT NULL,
    PRIMARY KEY (recording, position, part)
);

-- A track's summaries for zooming lie here too, under higher track numbers.
CREATE TABLE sample_chunk (
    recording integer NOT NULL REFERENCES recording ON DELETE CASCADE,
    track     integer NOT NULL,
    chunk     bigint NOT NULL,
    data      bytea NOT NULL,
    PRIMARY KEY (recording, track, chunk)
);

CREATE TABLE label (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    recording     integer NOT NULL REFERENCES recording ON DELETE CASCADE,
    start_seconds double precision NOT NULL,
    end_seconds   double precision NOT NULL,
    label         text COLLATE "C" NOT NULL,
    UNIQUE (recording, start_seconds, end_seconds, label),
    CHECK (start_seconds < end_seconds)
);

CREATE TABLE job (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    number        integer GENERATED ALWAYS AS IDENTITY UNIQUE,
    collection_id integer NOT NULL REFERENCES collection ON DELETE CASCADE,
    kind          text NOT NULL,
    request       jsonb NOT NULL,
    state         text NOT NULL DEFAULT 'queued',
    progress      double precision NOT NULL DEFAULT 0,
    result        json,
    error         text,
    -- Each claim raises it, so a worker that was given up for dead can no longer write.
    attempt       integer NOT NULL DEFAULT 0,
    failures      integer NOT NULL DEFAULT 0,
    heartbeat     timestamptz,
    created_at    timestamptz NOT NULL DEFAULT now(),
    started_at    timestamptz,
    finished_at   timestamptz
);
CREATE INDEX ON job (number) WHERE state = 'queued';
CREATE UNIQUE INDEX one_running_job_a_collection ON job (collection_id) WHERE state = 'running';

CREATE TABLE model (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    number        integer GENERATED ALWAYS AS IDENTITY UNIQUE,
    collection_id integer NOT NULL REFERENCES collection ON DELETE CASCADE,
    -- The job that is filling its index. Until that is null, nobody else sees the model.
    pending_job   uuid REFERENCES job ON DELETE CASCADE,
    method        text NOT NULL,
    options       jsonb NOT NULL,
    channels      jsonb NOT NULL,
    labels        jsonb NOT NULL,
    -- The recordings that it was trained on. They may have been deleted since.
    trained_on    uuid[] NOT NULL,
    subjects      text[] NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT now(),
    file          bytea NOT NULL
);
ALTER TABLE collection ADD FOREIGN KEY (active_model) REFERENCES model ON DELETE SET NULL;

-- A recording is in a model's index when it has an entry that was made for its present subject.
CREATE TABLE index_entry (
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    model     uuid NOT NULL REFERENCES model ON DELETE CASCADE,
    recording integer NOT NULL REFERENCES recording ON DELETE CASCADE,
    subject   text,
    UNIQUE (recording, model)
);
CREATE INDEX ON index_entry (model);

CREATE TABLE index_part (
    entry bigint NOT NULL REFERENCES index_entry ON DELETE CASCADE,
    part  integer NOT NULL,
    data  bytea NOT NULL,
    PRIMARY KEY (entry, part)
);

-- A tus upload. Its last bytes count only once its recording is stored, and then its parts are deleted.
CREATE TABLE upload (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    collection_id integer NOT NULL REFERENCES collection ON DELETE CASCADE,
    token         uuid NOT NULL,
    -- The Upload-Metadata header, and what it says.
    metadata      text NOT NULL,
    parameters    jsonb NOT NULL,
    length        bigint NOT NULL,
    received      bigint NOT NULL DEFAULT 0,
    expires_at    timestamptz NOT NULL,
    recording     integer REFERENCES recording ON DELETE CASCADE,
    created       boolean NOT NULL DEFAULT false
);
CREATE INDEX ON upload ((parameters ->> 'sha256'));
CREATE INDEX ON upload (recording);

CREATE TABLE upload_part (
    upload uuid NOT NULL REFERENCES upload ON DELETE CASCADE,
    start  bigint NOT NULL,
    data   bytea NOT NULL,
    PRIMARY KEY (upload, start)
);

-- It outlives what it speaks of, so it has no foreign keys, and it names no subject.
CREATE TABLE audit (
    number        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at            timestamptz NOT NULL DEFAULT now(),
    token         uuid NOT NULL,
    token_name    text NOT NULL,
    action        text NOT NULL,
    collection_id integer NOT NULL,
    collection    text NOT NULL,
    recording     uuid NOT NULL
);
CREATE INDEX ON audit (recording, at);

-- These are compressed already, or would not shrink.
ALTER TABLE file_part ALTER data SET STORAGE EXTERNAL;
ALTER TABLE sample_chunk ALTER data SET STORAGE EXTERNAL;
ALTER TABLE index_part ALTER data SET STORAGE EXTERNAL;
ALTER TABLE model ALTER file SET STORAGE EXTERNAL;
ALTER TABLE upload_part ALTER data SET STORAGE EXTERNAL;
