openapi: 3.0.3
info:
  title: Motiondex
  version: 0.5.0
  description: |
    Keeps body-sensor recordings and finds movements in them by their shape.

    Times are seconds from a recording's first sample, and intervals are `[start, end)`. Errors are RFC 9457
    problems. A list is a page; pass its `next` as `after` to continue. With `Accept: text/csv` a list is CSV, and
    the cursor is in the `Next-Cursor` header. A search that leaves something out says so in `warnings`, or for CSV in
    the `Motiondex-Warning` header. Answers may gain fields in later releases.

    Each route's `x-needs` names the right that it needs. The role `admin` has every right; `write` has all but
    `admin`; `upload-only` has `upload`; `read` has `read`; every role has `any`.
  license: { name: GPL-3.0-only }
servers:
  - url: /api/v1
security:
  - token: []
tags:
  - { name: Collections, description: Recordings that are trained on and searched together. }
  - { name: Recordings, description: "Uploaded files, their samples and their labels." }
  - { name: Uploads, description: Resumable uploads by tus 1.0. }
  - { name: Models, description: Training and what it learned. }
  - { name: Search, description: Questions about movements. }
  - { name: Methods, description: Evaluation and what the published methods show. }
  - { name: Days, description: What happened when. }
  - { name: Gait, description: Research measures of walking. }
  - { name: Access, description: Who may do what. }

paths:
  /collections:
    get:
      operationId: listCollections
      tags: [Collections]
      x-needs: read
      summary: List the collections that the token reaches
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Oldest first.
          content:
            application/json: { schema: { $ref: '#/components/schemas/CollectionPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}:
    parameters:
      - $ref: '#/components/parameters/collection'
    put:
      operationId: createCollection
      tags: [Collections]
      x-needs: upload
      summary: Create a collection
      responses:
        '201':
          description: Created.
          content:
            application/json: { schema: { $ref: '#/components/schemas/CollectionName' } }
        '200':
          description: It exists already.
          content:
            application/json: { schema: { $ref: '#/components/schemas/CollectionName' } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: getCollection
      tags: [Collections]
      x-needs: read
      summary: Read a collection
      responses:
        '200':
          description: The collection.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Collection' } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteCollection
      tags: [Collections]
      x-needs: admin
      summary: Delete a collection with its recordings, models, jobs and tokens
      responses:
        '204':
          description: Deleted.
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/recordings:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: uploadRecording
      tags: [Recordings]
      x-needs: upload
      summary: Upload a recording
      parameters:
        - $ref: '#/components/parameters/subject'
        - $ref: '#/components/parameters/label'
        - $ref: '#/components/parameters/startTime'
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/rate'
        - $ref: '#/components/parameters/node'
        - $ref: '#/components/parameters/zone'
        - $ref: '#/components/parameters/columns'
        - $ref: '#/components/parameters/units'
        - $ref: '#/components/parameters/dateOrder'
        - $ref: '#/components/parameters/badRows'
        - $ref: '#/components/parameters/offsets'
      requestBody: { $ref: '#/components/requestBodies/DeviceFiles' }
      responses:
        '201':
          description: The recording is durably stored. With an active model it is searchable too, unless its warnings say why not.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Recording' } }
        '200':
          description: The same bytes and parameters were uploaded before.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Recording' } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listRecordings
      tags: [Recordings]
      x-needs: read
      summary: List recordings
      parameters:
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/sort'
      responses:
        '200':
          description: In the order of upload, unless `sort` is given.
          content:
            application/json: { schema: { $ref: '#/components/schemas/RecordingPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: getRecording
      tags: [Recordings]
      x-needs: read
      summary: Read a recording
      responses:
        '200':
          description: The recording.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Recording' } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: correctRecording
      tags: [Recordings]
      x-needs: write
      summary: Correct a recording's name, subject, whole label, start or nodes, or mark it fully labelled
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/RecordingCorrection' } }
      responses:
        '200':
          description: As corrected.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Recording' } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteRecording
      tags: [Recordings]
      x-needs: write
      summary: Delete a recording, and remove it from every search
      responses:
        '204':
          description: Deleted.
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/nodes/rename:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: renameNode
      tags: [Recordings]
      x-needs: write
      summary: Rename a node in many recordings
      parameters:
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/NodeRenaming' } }
      responses:
        '202':
          description: Queued. The job's result counts the `recordings`.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Job' } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/files:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: listFiles
      tags: [Recordings]
      x-needs: read
      summary: List the files that a recording was made from
      responses:
        '200':
          description: In the order of upload.
          content:
            application/json: { schema: { $ref: '#/components/schemas/StoredFilePage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/raw:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: getRawFile
      tags: [Recordings]
      x-needs: read
      summary: Download the uploaded bytes
      parameters:
        - $ref: '#/components/parameters/file'
      responses:
        '200':
          description: Exactly as uploaded.
          content:
            application/octet-stream: { schema: { type: string, format: binary } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/samples:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: getSamples
      tags: [Recordings]
      x-needs: read
      summary: Read samples in standard units
      parameters:
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/end'
        - $ref: '#/components/parameters/channels'
        - $ref: '#/components/parameters/maxPoints'
      responses:
        '200':
          description: At most two million values as JSON, and any number as CSV.
          content:
            text/csv: { schema: { type: string } }
            application/json: { schema: { $ref: '#/components/schemas/Samples' } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/transcripts:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: getTranscripts
      tags: [Recordings]
      x-needs: read
      summary: Read transcripts under the active model
      parameters:
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/end'
        - $ref: '#/components/parameters/channels'
        - $ref: '#/components/parameters/view'
        - $ref: '#/components/parameters/scale'
        - $ref: '#/components/parameters/after'
      responses:
        '200':
          description: Each page holds ten minutes of every selected transcript.
          content:
            application/json: { schema: { $ref: '#/components/schemas/TranscriptPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/labels:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: listLabels
      tags: [Recordings]
      x-needs: read
      summary: List a recording's labels
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: In the order of time.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
    post:
      operationId: addLabels
      tags: [Recordings]
      x-needs: upload
      summary: Add labels; an upload-only token only to its own uploads
      parameters:
        - $ref: '#/components/parameters/once'
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/NewLabels' } }
      responses:
        '201':
          description: The given labels. One that was there already is not added again.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: replaceLabels
      tags: [Recordings]
      x-needs: write
      summary: Replace all labels
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/NewLabels' } }
      responses:
        '200':
          description: The given labels.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: editLabels
      tags: [Recordings]
      x-needs: write
      summary: Remove some labels and add others in one step
      description: If one that is to be removed is no longer there as given, nothing changes and the answer is 409.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/LabelEdit' } }
      responses:
        '200':
          description: All that the recording now has.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/labels/{label}:
    parameters:
      - $ref: '#/components/parameters/recording'
      - $ref: '#/components/parameters/labelId'
    get:
      operationId: getLabel
      tags: [Recordings]
      x-needs: read
      summary: Read a label
      responses:
        '200':
          description: The label.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Label' } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: correctLabel
      tags: [Recordings]
      x-needs: write
      summary: Correct a label
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/LabelCorrection' } }
      responses:
        '200':
          description: As corrected.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Label' } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteLabel
      tags: [Recordings]
      x-needs: write
      summary: Delete a label
      responses:
        '204':
          description: Deleted.
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/rejections:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: listRejections
      tags: [Recordings]
      x-needs: read
      summary: List a recording's rejections
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: In the order of time.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
    post:
      operationId: addRejections
      tags: [Recordings]
      x-needs: upload
      summary: Say that intervals are not of a label; an upload-only token only to its own uploads
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/NewLabels' } }
      responses:
        '201':
          description: The given rejections. One that was there already is not added again.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
    put:
      operationId: replaceRejections
      tags: [Recordings]
      x-needs: write
      summary: Replace all rejections
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/NewLabels' } }
      responses:
        '200':
          description: The given rejections.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: editRejections
      tags: [Recordings]
      x-needs: write
      summary: Remove some rejections and add others in one step
      description: If one that is to be removed is no longer there as given, nothing changes and the answer is 409.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/LabelEdit' } }
      responses:
        '200':
          description: All that the recording now has.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/rejections/{label}:
    parameters:
      - $ref: '#/components/parameters/recording'
      - $ref: '#/components/parameters/labelId'
    get:
      operationId: getRejection
      tags: [Recordings]
      x-needs: read
      summary: Read a rejection
      responses:
        '200':
          description: The rejection.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Label' } }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: correctRejection
      tags: [Recordings]
      x-needs: write
      summary: Correct a rejection
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/LabelCorrection' } }
      responses:
        '200':
          description: As corrected.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Label' } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteRejection
      tags: [Recordings]
      x-needs: write
      summary: Delete a rejection
      responses:
        '204':
          description: Deleted.
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/models:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: train
      tags: [Models]
      x-needs: write
      summary: Train a model, which becomes active when its index is whole
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/Training' } }
      responses:
        '202':
          description: Queued.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Job' } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listModels
      tags: [Models]
      x-needs: read
      summary: List models
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Oldest first.
          content:
            application/json: { schema: { $ref: '#/components/schemas/ModelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/model:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: getActiveModel
      tags: [Models]
      x-needs: read
      summary: Read the active model
      responses:
        '200':
          description: The model.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Model' } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/model/file:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: getModelFile
      tags: [Models]
      x-needs: read
      summary: Download the active model
      responses:
        '200':
          description: Versioned and checksummed plain data.
          content:
            application/octet-stream: { schema: { type: string, format: binary } }
        default: { $ref: '#/components/responses/Problem' }
  /models/{model}:
    parameters:
      - $ref: '#/components/parameters/model'
    get:
      operationId: getModel
      tags: [Models]
      x-needs: read
      summary: Read a model
      responses:
        '200':
          description: The model.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Model' } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteModel
      tags: [Models]
      x-needs: write
      summary: Delete a model; without an active one a collection cannot be searched
      responses:
        '204':
          description: Deleted.
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/jobs:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listJobs
      tags: [Models]
      x-needs: read
      summary: List jobs
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Oldest first.
          content:
            application/json: { schema: { $ref: '#/components/schemas/JobPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /jobs/{job}:
    parameters:
      - $ref: '#/components/parameters/job'
    get:
      operationId: getJob
      tags: [Models]
      x-needs: read
      summary: Read a job's state and progress
      responses:
        '200':
          description: The job.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Job' } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteJob
      tags: [Models]
      x-needs: write
      summary: Delete a job, which stops it if it runs
      responses:
        '204':
          description: Deleted.
        default: { $ref: '#/components/responses/Problem' }
  /jobs/{job}/cancel:
    parameters:
      - $ref: '#/components/parameters/job'
    post:
      operationId: cancelJob
      tags: [Models]
      x-needs: write
      summary: Cancel a job that has not ended
      responses:
        '200':
          description: Cancelled. The earlier model stays active.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Job' } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/classify:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: classify
      tags: [Search]
      x-needs: read
      summary: Say what movement a query is
      parameters:
        - $ref: '#/components/parameters/channels'
        - $ref: '#/components/parameters/querySubject'
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/rate'
        - $ref: '#/components/parameters/node'
        - $ref: '#/components/parameters/zone'
        - $ref: '#/components/parameters/columns'
        - $ref: '#/components/parameters/units'
        - $ref: '#/components/parameters/dateOrder'
        - $ref: '#/components/parameters/badRows'
        - $ref: '#/components/parameters/offsets'
        - $ref: '#/components/parameters/align'
      requestBody: { $ref: '#/components/requestBodies/Query' }
      responses:
        '200':
          description: Every label, best first.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Classification' } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/search/similar:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: searchSimilar
      tags: [Search]
      x-needs: read
      summary: Find the places most like a query, leaving out its own
      parameters:
        - $ref: '#/components/parameters/k'
        - $ref: '#/components/parameters/exhaustive'
        - $ref: '#/components/parameters/scope'
        - $ref: '#/components/parameters/explain'
        - $ref: '#/components/parameters/channels'
        - $ref: '#/components/parameters/querySubject'
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/rate'
        - $ref: '#/components/parameters/node'
        - $ref: '#/components/parameters/zone'
        - $ref: '#/components/parameters/columns'
        - $ref: '#/components/parameters/units'
        - $ref: '#/components/parameters/dateOrder'
        - $ref: '#/components/parameters/badRows'
        - $ref: '#/components/parameters/offsets'
        - $ref: '#/components/parameters/align'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      requestBody: { $ref: '#/components/requestBodies/Query' }
      responses:
        '200':
          description: Best first. A hit's label is the one stored for its place.
          content:
            application/json: { schema: { $ref: '#/components/schemas/HitPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/templates:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listTemplates
      tags: [Search]
      x-needs: read
      summary: List each label's n-grams, gains and alpha
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: By label.
          content:
            application/json: { schema: { $ref: '#/components/schemas/TemplatePage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/templates/{template}/matches:
    parameters:
      - $ref: '#/components/parameters/collection'
      - $ref: '#/components/parameters/template'
    get:
      operationId: listMatches
      tags: [Search]
      x-needs: read
      summary: Find every match of a label's template, by signal alone
      parameters:
        - $ref: '#/components/parameters/alpha'
        - $ref: '#/components/parameters/scope'
        - $ref: '#/components/parameters/explain'
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/inRecording'
        - $ref: '#/components/parameters/total'
        - $ref: '#/components/parameters/exactName'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      responses:
        '200':
          description: Best first. A hit's label is the template's.
          content:
            application/json: { schema: { $ref: '#/components/schemas/HitPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/templates/{template}/proposals:
    parameters:
      - $ref: '#/components/parameters/collection'
      - $ref: '#/components/parameters/template'
    get:
      operationId: listProposals
      tags: [Search]
      x-needs: read
      summary: Find the places that are most worth a verdict on a label
      description: |
        It reflects every label and rejection so far, with no training call. The label needs one example, and may be
        new to the active model. Accept a place by adding it as a label, and reject it by adding it as a rejection.
      parameters:
        - $ref: '#/components/parameters/proposalLimit'
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/exactName'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      responses:
        '200':
          description: In the order in which to ask. None overlaps a label or a rejection of that name.
          content:
            application/json: { schema: { $ref: '#/components/schemas/HitPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/segments:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: listSegments
      tags: [Recordings]
      x-needs: read
      summary: "List the intervals of action, labelled when the active model has labels"
      parameters:
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/end'
        - $ref: '#/components/parameters/channels'
        - $ref: '#/components/parameters/rests'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: In the order of time. A page may be short or empty and still have a next.
          content:
            application/json: { schema: { $ref: '#/components/schemas/SegmentPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/primitives:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listPrimitives
      tags: [Search]
      x-needs: read
      summary: Describe each letter of the transcripts
      parameters:
        - $ref: '#/components/parameters/channels'
        - $ref: '#/components/parameters/view'
        - $ref: '#/components/parameters/scale'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: "By scale, channel and letter."
          content:
            application/json: { schema: { $ref: '#/components/schemas/PrimitivePage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/search/pattern:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: searchPattern
      tags: [Search]
      x-needs: read
      summary: Find where transcripts hold some patterns at the same time
      parameters:
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/PatternSearch' } }
      responses:
        '200':
          description: By recording and time. A page may be short or empty and still have a next.
          content:
            application/json: { schema: { $ref: '#/components/schemas/HitPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/compare:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: compare
      tags: [Search]
      x-needs: read
      summary: Compare two intervals or recordings
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/PlacePair' } }
      responses:
        '200':
          description: Their similarity and the portions that they share.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Comparison' } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/motifs:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listMotifs
      tags: [Search]
      x-needs: read
      summary: Find the movements that recur most in a recording or a subject
      parameters:
        - $ref: '#/components/parameters/recordingId'
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/count'
        - $ref: '#/components/parameters/similarity'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      responses:
        '200':
          description: The most frequent first.
          content:
            application/json: { schema: { $ref: '#/components/schemas/MotifPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/anomalies:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listAnomalies
      tags: [Search]
      x-needs: read
      summary: Find the segments least like any other in a recording or a subject
      parameters:
        - $ref: '#/components/parameters/recordingId'
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/count'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      responses:
        '200':
          description: Most unusual first. A score is 1 minus the similarity to the nearest other segment.
          content:
            application/json: { schema: { $ref: '#/components/schemas/HitPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/recordings/dry-run:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: dryRun
      tags: [Recordings]
      x-needs: upload
      summary: "Say how a file would be read, and store nothing"
      parameters:
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/rate'
        - $ref: '#/components/parameters/node'
        - $ref: '#/components/parameters/zone'
        - $ref: '#/components/parameters/columns'
        - $ref: '#/components/parameters/units'
        - $ref: '#/components/parameters/dateOrder'
        - $ref: '#/components/parameters/badRows'
        - $ref: '#/components/parameters/offsets'
      requestBody: { $ref: '#/components/requestBodies/DeviceFiles' }
      responses:
        '200':
          description: What an upload would give.
          content:
            application/json: { schema: { $ref: '#/components/schemas/DryRun' } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/export:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: exportCollection
      tags: [Collections]
      x-needs: read
      summary: "Download the files, parameters, labels, rejections and active model as one zip"
      responses:
        '200':
          description: An export.
          content:
            application/zip: { schema: { type: string, format: binary } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/import:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: importCollection
      tags: [Collections]
      x-needs: write
      summary: Restore what is missing or damaged from an export, and keep what is newer
      parameters:
        - name: model
          in: query
          description: Whether the export's model replaces an active one.
          schema: { type: string, enum: [keep, replace], default: keep }
      requestBody:
        required: true
        content:
          application/zip: { schema: { type: string, format: binary } }
      responses:
        '200':
          description: The recordings are stored. Sending it again stores nothing twice.
          content:
            application/json: { schema: { $ref: '#/components/schemas/ImportReport' } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/subjects/{subject}:
    parameters:
      - $ref: '#/components/parameters/collection'
      - $ref: '#/components/parameters/subjectName'
    delete:
      operationId: eraseSubject
      tags: [Collections]
      x-needs: write
      summary: "Delete a subject's recordings, labels, index entries and unfinished uploads"
      parameters:
        - $ref: '#/components/parameters/exactName'
      responses:
        '200':
          description: "What was deleted, and which models were trained on the subject."
          content:
            application/json: { schema: { $ref: '#/components/schemas/Erasure' } }
        default: { $ref: '#/components/responses/Problem' }
  /audit:
    get:
      operationId: listAudit
      tags: [Access]
      x-needs: admin
      summary: "List which token uploaded, read, exported or deleted which recording"
      parameters:
        - $ref: '#/components/parameters/auditedRecording'
        - $ref: '#/components/parameters/tokenId'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Oldest first.
          content:
            application/json: { schema: { $ref: '#/components/schemas/AuditEventPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/uploads:
    parameters:
      - $ref: '#/components/parameters/collection'
    options:
      operationId: describeUploads
      tags: [Uploads]
      x-needs: upload
      summary: Read the extensions and limits
      responses:
        '204':
          description: In the headers Tus-Extension, Tus-Checksum-Algorithm and Tus-Max-Size.
        default: { $ref: '#/components/responses/Problem' }
    post:
      operationId: createUpload
      tags: [Uploads]
      x-needs: upload
      summary: Create a resumable upload
      parameters:
        - $ref: '#/components/parameters/tusResumable'
        - $ref: '#/components/parameters/uploadLength'
        - $ref: '#/components/parameters/uploadMetadata'
      responses:
        '201':
          description: The header Location has the upload's address. The upload expires seven days after its last bytes.
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/imports:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: createImport
      tags: [Uploads]
      x-needs: write
      summary: Create a resumable upload of an export, which is imported with its last bytes
      parameters:
        - $ref: '#/components/parameters/tusResumable'
        - $ref: '#/components/parameters/uploadLength'
        - $ref: '#/components/parameters/uploadMetadata'
      responses:
        '201':
          description: The header Location has the upload's address. The finished upload has the import's `report`.
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/recordings/lookup:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: lookUpRecording
      tags: [Uploads]
      x-needs: upload
      summary: Ask by hash whether an upload is stored already
      description: Give the parameters that the upload would have.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [sha256]
              properties:
                sha256: { type: array, items: { type: string }, description: "Each file's hash, in hexadecimal." }
      responses:
        '200':
          description: What an upload would find.
          content:
            application/json:
              schema:
                type: object
                required: [recordingId, damaged]
                properties:
                  recordingId: { type: string, format: uuid, nullable: true, description: "Null when it is not stored." }
                  damaged: { type: boolean, description: "Whether a stored file is damaged. The upload mends it." }
        default: { $ref: '#/components/responses/Problem' }
  /uploads/{upload}:
    parameters:
      - $ref: '#/components/parameters/upload'
    head:
      operationId: getUploadOffset
      tags: [Uploads]
      x-needs: upload
      summary: Ask where to go on
      parameters:
        - $ref: '#/components/parameters/tusResumable'
      responses:
        '200':
          description: The header Upload-Offset has the number of bytes received.
        default: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: appendUpload
      tags: [Uploads]
      x-needs: upload
      summary: Send the next bytes
      parameters:
        - $ref: '#/components/parameters/tusResumable'
        - $ref: '#/components/parameters/uploadOffset'
        - $ref: '#/components/parameters/uploadChecksum'
      requestBody:
        required: true
        content:
          application/offset+octet-stream: { schema: { type: string, format: binary } }
      responses:
        '204':
          description: "The bytes are durably stored. After the last ones, the recording is stored and searchable, or the export is imported."
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: getUpload
      tags: [Uploads]
      x-needs: upload
      summary: Read an upload's progress and its recording
      responses:
        '200':
          description: The upload.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Upload' } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteUpload
      tags: [Uploads]
      x-needs: upload
      summary: Give an upload up
      parameters:
        - $ref: '#/components/parameters/tusResumable'
      responses:
        '204':
          description: Deleted. A recording that it made stays.
        default: { $ref: '#/components/responses/Problem' }
  /tokens:
    post:
      operationId: createToken
      tags: [Access]
      x-needs: admin
      summary: Create a token
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/NewToken' } }
      responses:
        '201':
          description: The secret is shown only here.
          content:
            application/json: { schema: { $ref: '#/components/schemas/CreatedToken' } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: listTokens
      tags: [Access]
      x-needs: admin
      summary: List tokens
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Oldest first.
          content:
            application/json: { schema: { $ref: '#/components/schemas/TokenPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /tokens/{token}:
    parameters:
      - $ref: '#/components/parameters/token'
    delete:
      operationId: revokeToken
      tags: [Access]
      x-needs: admin
      summary: Revoke a token at once
      responses:
        '204':
          description: Revoked.
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/evaluations:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: evaluate
      tags: [Methods]
      x-needs: write
      summary: Measure a method on the labelled trials
      requestBody:
        content:
          application/json: { schema: { $ref: '#/components/schemas/NewEvaluation' } }
      responses:
        '202':
          description: The job. Its result is an Evaluation. The active model stays as it is.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Job' } }
        default: { $ref: '#/components/responses/Problem' }
  /evaluations/{job}:
    parameters:
      - $ref: '#/components/parameters/job'
    get:
      operationId: getEvaluation
      tags: [Methods]
      x-needs: read
      summary: Read an evaluation's results
      parameters:
        - $ref: '#/components/parameters/table'
      responses:
        '200':
          description: "All of them as JSON, or one table as CSV."
          content:
            application/json: { schema: { $ref: '#/components/schemas/Evaluation' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/density-maps:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: getDensityMaps
      tags: [Methods]
      x-needs: read
      summary: Read an interval's density maps
      parameters:
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/end'
        - $ref: '#/components/parameters/channels'
        - $ref: '#/components/parameters/symbolSeconds'
      responses:
        '200':
          description: "One for each channel. With `Accept: image/png`, all in one picture, six to a row."
          content:
            application/json: { schema: { $ref: '#/components/schemas/DensityMapPage' } }
            text/csv: { schema: { type: string } }
            image/png: { schema: { type: string, format: binary } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/model/tree:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: getTree
      tags: [Methods]
      x-needs: read
      summary: Read the active node-tree model
      responses:
        '200':
          description: The form that `agent record --tree` takes.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Tree' } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/model/tree.h:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: getTreeHeader
      tags: [Methods]
      x-needs: read
      summary: Download the active node-tree model as a C header
      responses:
        '200':
          description: C99 without floating point.
          content:
            text/plain: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/bandwidth:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: getBandwidth
      tags: [Methods]
      x-needs: read
      summary: "Work out the bytes a second for raw samples, features and a tree on the node"
      parameters:
        - $ref: '#/components/parameters/channelCount'
        - $ref: '#/components/parameters/rate'
        - $ref: '#/components/parameters/remoteFeatures'
        - $ref: '#/components/parameters/accuracy'
        - $ref: '#/components/parameters/changesPerHour'
        - $ref: '#/components/parameters/probeSeconds'
      responses:
        '200':
          description: "Unless given, `channelCount`, `remoteFeatures` and `accuracy` come from an active tree, or else from the method's paper. `rate` is 50 unless given."
          content:
            application/json: { schema: { $ref: '#/components/schemas/Bandwidth' } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/gait:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: getGait
      tags: [Gait]
      x-needs: read
      summary: Measure the walking bouts of a recording
      parameters:
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/end'
        - $ref: '#/components/parameters/gaitNode'
        - $ref: '#/components/parameters/gaitTemplate'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: In order of time.
          content:
            application/json: { schema: { $ref: '#/components/schemas/BoutPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/subjects/{subject}/gait:
    parameters:
      - $ref: '#/components/parameters/collection'
      - $ref: '#/components/parameters/subjectName'
    get:
      operationId: getGaitTrend
      tags: [Gait]
      x-needs: read
      summary: Follow a subject's gait over time
      parameters:
        - $ref: '#/components/parameters/gaitNode'
        - $ref: '#/components/parameters/gaitTemplate'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/exactName'
      responses:
        '200':
          description: "An item for each day of each recording. Pages take the recordings in the order of upload, and each page is sorted by date."
          content:
            application/json: { schema: { $ref: '#/components/schemas/GaitDayPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /caller:
    get:
      operationId: getCaller
      tags: [Access]
      x-needs: any
      summary: Say what this token is and may do
      responses:
        '200':
          description: The token.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Caller' } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/subjects:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listSubjects
      tags: [Recordings]
      x-needs: read
      summary: List the subjects
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: In order of name.
          content:
            application/json: { schema: { $ref: '#/components/schemas/SubjectCountPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/labels:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listLabelNames
      tags: [Recordings]
      x-needs: read
      summary: List the labels that are in use
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: In order of name.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelCountPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/labels/rename:
    parameters:
      - $ref: '#/components/parameters/collection'
    post:
      operationId: renameLabel
      tags: [Recordings]
      x-needs: write
      summary: Rename a label in all labels and rejections, or merge it into another
      description: Templates keep the old name until the next training.
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/LabelRenaming' } }
      responses:
        '200':
          description: How many had the old name.
          content:
            application/json: { schema: { $ref: '#/components/schemas/RenamedLabels' } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/annotations:
    parameters:
      - $ref: '#/components/parameters/recording'
    post:
      operationId: importAnnotations
      tags: [Recordings]
      x-needs: upload
      summary: Add the labels in a file; an upload-only token only to its own uploads
      parameters:
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/times'
        - $ref: '#/components/parameters/zone'
        - $ref: '#/components/parameters/dateOrder'
        - $ref: '#/components/parameters/tiers'
        - $ref: '#/components/parameters/tierPrefix'
        - $ref: '#/components/parameters/once'
        - $ref: '#/components/parameters/task'
      requestBody:
        description: CSV, ELAN, Label Studio, Audacity or BIDS events, as the whole body or in a multipart field `file`.
        required: true
        content:
          application/octet-stream: { schema: { type: string, format: binary } }
      responses:
        '201':
          description: The file's labels. One that was there already is not added again.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
    get:
      operationId: exportAnnotations
      tags: [Recordings]
      x-needs: read
      summary: Download a recording's labels for another tool
      parameters:
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: A file that an import reads back without loss.
          content:
            text/csv: { schema: { type: string } }
            application/xml: { schema: { type: string } }
            application/json: { schema: { type: array, items: { type: object, additionalProperties: true } } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/annotations:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listAnnotations
      tags: [Recordings]
      x-needs: read
      summary: List the labels of all recordings
      parameters:
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      responses:
        '200':
          description: In the order of upload and time.
          content:
            application/json: { schema: { $ref: '#/components/schemas/LabelledIntervalPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/annotations.csv:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: downloadAnnotations
      tags: [Recordings]
      x-needs: read
      summary: Download all labels, or all matches of a template, as one table
      parameters:
        - $ref: '#/components/parameters/matchesOf'
        - $ref: '#/components/parameters/alpha'
        - $ref: '#/components/parameters/scope'
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      responses:
        '200':
          description: In the order of upload and time.
          content:
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/annotations.zip:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: downloadAnnotatedSamples
      tags: [Recordings]
      x-needs: read
      summary: Download the samples of all labels, or of all matches of a template
      parameters:
        - $ref: '#/components/parameters/matchesOf'
        - $ref: '#/components/parameters/alpha'
        - $ref: '#/components/parameters/scope'
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/labelFilter'
        - $ref: '#/components/parameters/recordedAfter'
        - $ref: '#/components/parameters/recordedBefore'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/timeFrom'
        - $ref: '#/components/parameters/timeTo'
        - $ref: '#/components/parameters/worn'
      responses:
        '200':
          description: A folder of CSV files for each label, and `index.csv`.
          content:
            application/zip: { schema: { type: string, format: binary } }
        default: { $ref: '#/components/responses/Problem' }
  /collections/{collection}/days:
    parameters:
      - $ref: '#/components/parameters/collection'
    get:
      operationId: listDays
      tags: [Days]
      x-needs: read
      summary: Add up each subject's time, activity, steps and matches by local date
      parameters:
        - $ref: '#/components/parameters/subjectFilter'
        - $ref: '#/components/parameters/by'
        - $ref: '#/components/parameters/dateFrom'
        - $ref: '#/components/parameters/dateTo'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: By subject and time. As CSV, each label has the columns `LABEL count` and `LABEL seconds`.
          content:
            application/json: { schema: { $ref: '#/components/schemas/DayPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/gaps:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: listGaps
      tags: [Days]
      x-needs: read
      summary: List the time without samples, and the time that each node was not worn
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: In the order of time.
          content:
            application/json: { schema: { $ref: '#/components/schemas/GapPage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }
  /recordings/{recording}/band:
    parameters:
      - $ref: '#/components/parameters/recording'
    get:
      operationId: getBand
      tags: [Days]
      x-needs: read
      summary: Say what fills most of each part of a recording of any length
      parameters:
        - $ref: '#/components/parameters/start'
        - $ref: '#/components/parameters/end'
        - $ref: '#/components/parameters/bins'
      responses:
        '200':
          description: In the order of time, with adjacent bins of the same kind and label joined.
          content:
            application/json: { schema: { $ref: '#/components/schemas/BandPiecePage' } }
            text/csv: { schema: { type: string } }
        default: { $ref: '#/components/responses/Problem' }

components:
  securitySchemes:
    token: { type: http, scheme: bearer }

  parameters:
    collection: { name: collection, in: path, required: true, description: Its name., schema: { type: string } }
    template: { name: template, in: path, required: true, description: Its label., schema: { type: string } }
    recording: { name: recording, in: path, required: true, schema: { type: string, format: uuid } }
    labelId: { name: label, in: path, required: true, schema: { type: string, format: uuid } }
    model: { name: model, in: path, required: true, schema: { type: string, format: uuid } }
    job: { name: job, in: path, required: true, schema: { type: string, format: uuid } }
    token: { name: token, in: path, required: true, description: Its id., schema: { type: string, format: uuid } }
    sort:
      name: sort
      in: query
      description: "`name`, `subject`, `startTime`, `durationSeconds`, `uploadedAt` or `labels`, with a minus before it for the reverse."
      schema: { type: string }
    inRecording:
      name: recordingId
      in: query
      description: Only in this recording.
      schema: { type: string, format: uuid }
    total:
      name: total
      in: query
      description: Also count all matches.
      schema: { type: boolean, default: false }
    exactName:
      name: name
      in: query
      description: The label or subject, when the path has `-` in its place. A path cannot hold `.` or `..`.
      schema: { type: string }
    matchesOf:
      name: template
      in: query
      description: The matches of this label's template, in place of labels.
      schema: { type: string }
    format:
      name: format
      in: query
      description: The tool's format.
      schema: { type: string, enum: [csv,elan,label-studio], default: csv }
    offset:
      name: offset
      in: query
      description: Seconds to add to every time.
      schema: { type: number, format: double }
    times:
      name: times
      in: query
      description: The unit of numeric times, or whether 0:09:30 is a time of day (`clock`) or a time since the start (`elapsed`). By default it is inferred from the file.
      schema: { type: string, enum: [s,ms,us,ns,samples,clock,elapsed] }
    tiers:
      name: tiers
      in: query
      description: The ELAN tiers to take, between commas. The default is all.
      schema: { type: string }
    once:
      name: once
      in: query
      description: Skip any label that was sent with `once=true` before, and has since been deleted or changed.
      schema: { type: boolean, default: false }
    tierPrefix:
      name: tierPrefix
      in: query
      description: Start each label with its ELAN tier's name.
      schema: { type: boolean, default: false }
    task:
      name: task
      in: query
      description: The id of a Label Studio task. The default is the one that names the recording's file.
      schema: { type: string }
    dateFrom:
      name: dateFrom
      in: query
      description: Only from this local date on. A recording without a start time never passes.
      schema: { type: string, example: "2024-05-17" }
    dateTo:
      name: dateTo
      in: query
      description: Only up to and including this local date.
      schema: { type: string }
    timeFrom:
      name: timeFrom
      in: query
      description: Only places whose middle is at or after this local time of day.
      schema: { type: string, example: "09:30" }
    timeTo:
      name: timeTo
      in: query
      description: Only before this time of day. When it is earlier than `timeFrom`, the range spans midnight.
      schema: { type: string }
    worn:
      name: worn
      in: query
      description: Leave out the time in which no node was worn.
      schema: { type: boolean, default: false }
    by:
      name: by
      in: query
      description: The length of a period.
      schema: { type: string, enum: [day,hour,quarter-hour], default: day }
    bins:
      name: bins
      in: query
      description: The number of equal parts.
      schema: { type: integer, minimum: 1, maximum: 10000, default: 1000 }
    rests:
      name: rests
      in: query
      description: "Also the time between actions, where still postures lie."
      schema: { type: boolean }
    table:
      name: table
      in: query
      description: "For CSV: summary, labels (the default), confusion, variants or presence."
      schema: { type: string }
    symbolSeconds:
      name: symbolSeconds
      in: query
      description: The time that one symbol stands for; 0.08 unless given.
      schema: { type: number, format: double }
    channelCount:
      name: channelCount
      in: query
      description: Channels that are sampled.
      schema: { type: integer }
    remoteFeatures:
      name: remoteFeatures
      in: query
      description: Features that other nodes send to the one that runs the tree.
      schema: { type: integer }
    accuracy:
      name: accuracy
      in: query
      description: The share of windows that the tree classifies correctly.
      schema: { type: number, format: double }
    changesPerHour:
      name: changesPerHour
      in: query
      description: True changes of activity; 10 unless given.
      schema: { type: number, format: double }
    probeSeconds:
      name: probeSeconds
      in: query
      description: The seconds between probes, which repeat the present activity; 60 unless given.
      schema: { type: number, format: double }
    gaitNode:
      name: node
      in: query
      description: "The node to measure. Unless given, one on the trunk, or else on a leg, or else any."
      schema: { type: string }
    gaitTemplate:
      name: template
      in: query
      description: Look only within the matches of this label's template.
      schema: { type: string }
    after:
      name: after
      in: query
      description: The `next` of the page before.
      schema: { type: string }
    limit:
      name: limit
      in: query
      description: Items on a page.
      schema: { type: integer, minimum: 1, maximum: 10000, default: 1000 }
    subject:
      name: subject
      in: query
      description: Who wore the sensors.
      schema: { type: string }
    label:
      name: label
      in: query
      description: The movement that the whole recording shows.
      schema: { type: string }
    startTime:
      name: startTime
      in: query
      description: The ISO time of the first sample.
      schema: { type: string }
    name:
      name: name
      in: query
      description: The file's name.
      schema: { type: string }
    rate:
      name: rate
      in: query
      description: Samples a second.
      schema: { type: number, format: double }
    node:
      name: node
      in: query
      description: Where the sensor was worn, such as `left-wrist`.
      schema: { type: string }
    zone:
      name: zone
      in: query
      description: The zone of the file's local times, such as `Europe/Oslo` or `-05:00`.
      schema: { type: string }
    columns:
      name: columns
      in: query
      description: A name for each column, such as `time,acc.x,acc.y,acc.z`. A `-` skips one.
      schema: { type: string }
    units:
      name: units
      in: query
      description: Such as `acc:g,gyro:deg/s,time:ms`. For counts, a number or fraction comes first, as in `acc:1/64g`.
      schema: { type: string }
    offsets:
      name: offsets
      in: query
      description: The counts that stand for zero, such as `acc:127`. A value is `(count - offset) * unit`.
      schema: { type: string }
    dateOrder:
      name: dateOrder
      in: query
      description: Whether 01/02/2024 has the day or the month first.
      schema: { type: string, enum: [dmy,mdy] }
    badRows:
      name: badRows
      in: query
      description: With `skip`, any number of unreadable rows are skipped and reported.
      schema: { type: string, enum: [skip,refuse] }
    subjectFilter:
      name: subject
      in: query
      description: Only this subject's.
      schema: { type: string }
    labelFilter:
      name: label
      in: query
      description: Only where this label is stored.
      schema: { type: string }
    recordedAfter:
      name: recordedAfter
      in: query
      description: Only after this ISO date or time. An unknown zone counts as UTC. A recording without a start time never passes.
      schema: { type: string }
    recordedBefore:
      name: recordedBefore
      in: query
      description: Only before this ISO date or time.
      schema: { type: string }
    file:
      name: file
      in: query
      description: Which of the recording's files.
      schema: { type: integer, minimum: 1, default: 1 }
    start:
      name: start
      in: query
      description: Seconds. The default is the beginning.
      schema: { type: number, format: double }
    end:
      name: end
      in: query
      description: Seconds. It may pass the last sample.
      schema: { type: number, format: double }
    channels:
      name: channels
      in: query
      description: Names with wildcards, such as `waist.*,*.gyro.z`.
      schema: { type: string }
    maxPoints:
      name: maxPoints
      in: query
      description: A channel with more samples is divided into equal stretches, and gives the lowest and highest value of each. It is not allowed with CSV.
      schema: { type: integer, minimum: 2 }
    view:
      name: view
      in: query
      description: Only this view.
      schema: { type: string, enum: [measured,normalised,derivatives] }
    scale:
      name: scale
      in: query
      description: Only this smoothing, in seconds.
      schema: { type: number, format: double }
    querySubject:
      name: querySubject
      in: query
      description: Whose movement a query file shows. The `classic` method scales by subject.
      schema: { type: string }
    align:
      name: align
      in: query
      description: With false, a query file is taken as it was worn, and not rotated into the model's reference frame.
      schema: { type: boolean, default: true }
    proposalLimit:
      name: limit
      in: query
      description: How many proposals.
      schema: { type: integer, minimum: 1, maximum: 100, default: 10 }
    k:
      name: k
      in: query
      description: How many hits.
      schema: { type: integer, minimum: 1, maximum: 1000, default: 10 }
    scope:
      name: scope
      in: query
      description: Intervals inside recordings, or whole recordings.
      schema: { type: string, enum: [anywhere,recordings], default: anywhere }
    explain:
      name: explain
      in: query
      description: Adds to each hit the channels and n-grams that contributed most to its score.
      schema: { type: boolean, default: false }
    alpha:
      name: alpha
      in: query
      description: The score that a match must reach. The default is the template's own threshold.
      schema: { type: number, format: double, minimum: 0, maximum: 1 }
    exhaustive:
      name: exhaustive
      in: query
      description: "Reads every sketch, and not only those near the query. Its time grows in proportion to the archive."
      schema: { type: boolean, default: false }
    recordingId:
      name: recordingId
      in: query
      description: Only within this recording. Give this or `subject`.
      schema: { type: string, format: uuid }
    count:
      name: k
      in: query
      description: How many.
      schema: { type: integer, minimum: 1, maximum: 100, default: 10 }
    similarity:
      name: similarity
      in: query
      description: The least similarity of an occurrence to its motif's example.
      schema: { type: number, format: double, minimum: 0, maximum: 1, default: 0.6 }
    subjectName:
      name: subject
      in: path
      required: true
      description: The subject's name, as the recordings have it.
      schema: { type: string }
    upload:
      name: upload
      in: path
      required: true
      description: The upload's id, from the Location header of the answer that created it.
      schema: { type: string, format: uuid }
    auditedRecording:
      name: recordingId
      in: query
      description: Only this recording.
      schema: { type: string, format: uuid }
    tokenId:
      name: tokenId
      in: query
      description: Only this token.
      schema: { type: string, format: uuid }
    tusResumable:
      name: Tus-Resumable
      in: header
      required: true
      description: The version of tus.
      schema: { type: string, default: 1.0.0 }
    uploadLength:
      name: Upload-Length
      in: header
      required: true
      description: The upload's size in bytes.
      schema: { type: integer, format: int64 }
    uploadOffset:
      name: Upload-Offset
      in: header
      required: true
      description: Where these bytes start.
      schema: { type: integer, format: int64 }
    uploadMetadata:
      name: Upload-Metadata
      in: header
      description: "An upload's parameters, such as `subject` and `name`, with values in Base64. With the file's `sha256` in hex, the whole is verified, and creating the same upload again gives the earlier one."
      schema: { type: string }
    uploadChecksum:
      name: Upload-Checksum
      in: header
      description: "`md5`, `sha1` or `sha256`, a space, and the digest of these bytes in Base64."
      schema: { type: string }

  requestBodies:
    DeviceFiles:
      description: |
        A device file as the whole body, whatever the Content-Type, or in a multipart field `file`. Several such fields
        make one recording, and a parameter such as `node.2` is then for the second file alone.
      required: true
      content:
        application/octet-stream: { schema: { type: string, format: binary } }
        # With a schema here, openapi-generator imports a class that it does not write.
        multipart/form-data: {}
    Query:
      description: A device file, or a place in a stored recording of this collection.
      required: true
      content:
        application/octet-stream: { schema: { type: string, format: binary } }
        application/json: { schema: { $ref: '#/components/schemas/Place' } }

  responses:
    Problem:
      description: |
        400 a malformed request; 401 no valid token; 403 a token of the wrong role or collection; 404 no such thing;
        408 a body that was cut short; 409 the present state does not allow it; 412 a wrong version of tus;
        413 past a limit; 415 an unknown type of content; 422 a file, query or option that cannot be used;
        429 overload and 503 an outage, both with Retry-After; 460 a tus checksum that does not match.
      content:
        application/problem+json: { schema: { $ref: '#/components/schemas/Problem' } }

  schemas:
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        detail: { type: string, description: "The cause and the cure." }
    CollectionName:
      type: object
      required: [name]
      properties:
        name: { type: string }
    Collection:
      type: object
      required: [name, createdAt, recordings, durationSeconds, activeModelId, unsearchable, warnings]
      properties:
        name: { type: string }
        createdAt: { type: string, format: date-time }
        recordings: { type: integer, format: int64 }
        durationSeconds: { type: number, format: double }
        activeModelId: { type: string, format: uuid, nullable: true }
        unsearchable: { type: integer, format: int64, description: "Recordings that the active model cannot read." }
        warnings: { type: array, items: { type: string }, description: "Why the model cannot read those recordings, and the cure." }
    CollectionPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Collection' } }
        next: { type: string, nullable: true }
    Recording:
      type: object
      required: [id, collection, name, subject, label, startTime, zone, durationSeconds, format, uploadedAt, channels, warnings, quality, fullyLabelled, searchable, rotations, renamedNodes, labelCounts, videoOffsetSeconds]
      properties:
        id: { type: string, format: uuid }
        collection: { type: string }
        name: { type: string, nullable: true }
        subject: { type: string, nullable: true }
        label: { type: string, nullable: true, description: "The label that covers all of it." }
        startTime: { type: string, nullable: true, description: "ISO 8601. It has no offset when only the wall clock is known." }
        zone: { type: string, nullable: true }
        durationSeconds: { type: number, format: double }
        format: { type: string }
        uploadedAt: { type: string, format: date-time }
        channels: { type: array, items: { $ref: '#/components/schemas/Channel' } }
        warnings: { type: array, items: { type: string }, description: "All that was inferred, mended or left out." }
        quality: { $ref: '#/components/schemas/Quality' }
        fullyLabelled: { type: boolean, description: "Whether its unlabelled time counts as none of the labels." }
        searchable: { type: boolean, nullable: true, description: "Whether the active model reads it; null without one. The warnings say why not." }
        rotations: { type: array, items: { $ref: '#/components/schemas/Rotation' }, description: "The intervals in which a node is rotated for searches. Outside them, it is searched as it was worn." }
        renamedNodes: { type: object, additionalProperties: { type: string }, description: "From a node's name in the files to its present one." }
        labelCounts: { type: object, additionalProperties: { type: integer, format: int64 }, description: "How many intervals it has of each label." }
        videoOffsetSeconds: { type: number, format: double, nullable: true, description: "The time in it at which its video starts." }
    Rotation:
      type: object
      description: How a node's axes are rotated into the active model's reference frame. The stored samples stay as they were worn.
      required: [node, start, end, degrees, matrix]
      properties:
        node: { type: string }
        start: { type: number, format: double }
        end: { type: number, format: double }
        degrees: { type: number, format: double, description: "The angle about the rotation's axis." }
        matrix: { type: array, items: { type: array, items: { type: number, format: double } }, description: "Three rows, each multiplied by a sample's x, y and z." }
    NodeRenaming:
      type: object
      required: [from, to]
      properties:
        from: { type: string }
        to: { type: string }
        recordingIds: { type: array, items: { type: string, format: uuid }, description: "The default is every selected recording that has the node." }
    RecordingPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Recording' } }
        next: { type: string, nullable: true }
    Channel:
      type: object
      required: [name, unit, rateHz]
      properties:
        name: { type: string, description: "node.sensor.axis" }
        unit: { type: string }
        rateHz: { type: number, format: double }
    Quality:
      type: object
      required: [skippedRows, repeatedRows, reorderedRows, channels]
      properties:
        skippedRows: { type: integer, format: int64 }
        repeatedRows: { type: integer, format: int64 }
        reorderedRows: { type: integer, format: int64 }
        channels: { type: array, items: { $ref: '#/components/schemas/ChannelQuality' } }
    ChannelQuality:
      type: object
      required: [name, statedRateHz, measuredRateHz, samples, gaps, gapSeconds, clippedSamples, flat, interpolated]
      properties:
        name: { type: string }
        statedRateHz: { type: number, format: double, nullable: true }
        measuredRateHz: { type: number, format: double, nullable: true }
        samples: { type: integer, format: int64 }
        gaps: { type: integer, format: int64 }
        gapSeconds: { type: number, format: double }
        clippedSamples: { type: integer, format: int64 }
        flat: { type: boolean }
        interpolated: { type: boolean, description: "Whether its timestamps were so uneven that the values had to be interpolated." }
    RecordingCorrection:
      type: object
      description: A field that is left out stays, and null clears it.
      properties:
        name: { type: string, nullable: true }
        subject: { type: string, nullable: true }
        label: { type: string, nullable: true }
        startTime: { type: string, nullable: true }
        zone: { type: string, nullable: true, description: "Such as `Europe/Oslo`. A start with an offset stays the same moment." }
        fullyLabelled: { type: boolean }
        videoOffsetSeconds: { type: number, format: double, nullable: true }
        nodes: { type: object, additionalProperties: { type: string }, description: "From present names to new ones.", example: { hip: waist } }
    StoredFile:
      type: object
      required: [position, bytes, sha256, parameters]
      properties:
        position: { type: integer }
        bytes: { type: integer, format: int64 }
        sha256: { type: string }
        parameters: { type: object, additionalProperties: true }
    StoredFilePage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/StoredFile' } }
        next: { type: string, nullable: true }
    Samples:
      type: object
      required: [channels]
      properties:
        channels: { type: array, items: { $ref: '#/components/schemas/Series' } }
    Series:
      type: object
      required: [name, unit, summarised, time, values]
      properties:
        name: { type: string }
        unit: { type: string }
        summarised: { type: boolean, description: "Each pair of values is the lowest and the highest of a stretch." }
        time: { type: array, items: { type: number, format: double } }
        values: { type: array, items: { type: number, format: double, nullable: true }, description: "Null in a gap." }
    Transcript:
      type: object
      required: [channel, view, scale, start, step, symbols]
      properties:
        channel: { type: string }
        view: { type: string }
        scale: { type: number, format: double }
        start: { type: number, format: double, description: "The time of the first symbol." }
        step: { type: number, format: double, description: "Seconds from one symbol to the next." }
        symbols: { type: string, description: "A letter for each primitive, and _ in a gap." }
    TranscriptPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Transcript' } }
        next: { type: string, nullable: true }
        warnings: { $ref: '#/components/schemas/Omissions' }
    Label:
      type: object
      required: [id, start, end, label]
      properties:
        id: { type: string, format: uuid }
        start: { type: number, format: double }
        end: { type: number, format: double }
        label: { type: string }
        startTime: { $ref: '#/components/schemas/LocalTime' }
        endTime: { $ref: '#/components/schemas/LocalTime' }
    LabelPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Label' } }
        next: { type: string, nullable: true }
        warnings: { $ref: '#/components/schemas/Omissions' }
    LabelEdit:
      type: object
      properties:
        remove: { $ref: '#/components/schemas/NewLabels' }
        add: { $ref: '#/components/schemas/NewLabels' }
    LabelRenaming:
      type: object
      required: [from, to]
      properties:
        from: { type: string }
        to: { type: string }
    RenamedLabels:
      type: object
      required: [labels, rejections]
      properties:
        labels: { type: integer }
        rejections: { type: integer }
    LabelledInterval:
      type: object
      required: [recordingId, name, subject, start, end, label]
      properties:
        recordingId: { type: string, format: uuid }
        name: { type: string, nullable: true }
        subject: { type: string, nullable: true }
        start: { type: number, format: double }
        end: { type: number, format: double }
        label: { type: string }
        startTime: { $ref: '#/components/schemas/LocalTime' }
        endTime: { $ref: '#/components/schemas/LocalTime' }
    LabelledIntervalPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/LabelledInterval' } }
        next: { type: string, nullable: true }
    NewLabel:
      type: object
      required: [start, end, label]
      properties:
        start: { type: number, format: double }
        end: { type: number, format: double }
        label: { type: string }
    NewLabels: { type: array, items: { $ref: '#/components/schemas/NewLabel' } }
    LabelCorrection:
      type: object
      properties:
        start: { type: number, format: double }
        end: { type: number, format: double }
        label: { type: string }
    Training:
      type: object
      description: The method and its options, which docs/method.md lists.
      additionalProperties: true
      properties:
        method: { type: string, default: multiscale, example: multiscale }
    Model:
      type: object
      required: [id, collection, method, active, createdAt, recordings, options, channels, labels]
      properties:
        id: { type: string, format: uuid }
        collection: { type: string }
        method: { type: string }
        active: { type: boolean }
        createdAt: { type: string, format: date-time }
        recordings: { type: integer, description: "How many it was trained on." }
        options: { type: object, additionalProperties: true }
        channels: { type: array, items: { type: string } }
        labels: { type: array, items: { type: string } }
    ModelPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Model' } }
        next: { type: string, nullable: true }
    Job:
      type: object
      required: [id, collection, kind, state, progress, request, result, error, createdAt, startedAt, finishedAt]
      properties:
        id: { type: string, format: uuid }
        collection: { type: string }
        kind: { type: string }
        state: { type: string, description: "queued, running, succeeded, failed or cancelled" }
        progress: { type: number, format: double, description: "From 0 to 1." }
        request: { type: object, additionalProperties: true }
        result: { type: object, additionalProperties: true, nullable: true, description: "A training's result has `warnings`: what was left out, by label and cause. Its `vocabulary` is `kept` or `fitted`, and `vocabularyReason` says why. `keptTemplates` lists the labels whose templates for continuous recordings stayed as they were." }
        error: { type: string, nullable: true }
        createdAt: { type: string, format: date-time }
        startedAt: { type: string, format: date-time, nullable: true }
        finishedAt: { type: string, format: date-time, nullable: true }
    JobPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Job' } }
        next: { type: string, nullable: true }
    Place:
      type: object
      description: Without times it is the whole recording.
      required: [recordingId]
      properties:
        recordingId: { type: string, format: uuid }
        start: { type: number, format: double }
        end: { type: number, format: double }
    Classification:
      type: object
      required: [label, scores, explanation, recognised]
      properties:
        label: { type: string }
        scores: { type: array, items: { $ref: '#/components/schemas/LabelScore' } }
        explanation: { $ref: '#/components/schemas/Explanation' }
        recognised: { type: boolean, nullable: true, description: "False when the query is like none of the labels. Null for a method that cannot tell." }
    LabelScore:
      type: object
      required: [label, score]
      properties:
        label: { type: string }
        score: { type: number, format: double }
    Explanation:
      type: object
      description: The channels and n-grams that contributed most to an answer, strongest first.
      required: [channels, ngrams]
      properties:
        channels: { type: array, items: { $ref: '#/components/schemas/ChannelPart' } }
        ngrams: { type: array, items: { $ref: '#/components/schemas/NgramPart' } }
    ChannelPart:
      type: object
      required: [channel, contribution]
      properties:
        channel: { type: string }
        contribution: { type: number, format: double }
    NgramPart:
      type: object
      required: [channel, view, scale, ngram, quarter, contribution]
      properties:
        channel: { type: string }
        view: { type: string }
        scale: { type: number, format: double }
        ngram: { type: string }
        quarter: { type: integer, nullable: true }
        contribution: { type: number, format: double }
        span: { $ref: '#/components/schemas/Span' }
    Span:
      type: string
      description: "For a match inside a recording, where the n-gram is counted around each moment: before, just-before, here, just-after or after."
    Hit:
      type: object
      required: [recordingId, name, subject, start, end, score, label]
      properties:
        recordingId: { type: string, format: uuid }
        name: { type: string, nullable: true }
        subject: { type: string, nullable: true }
        start: { type: number, format: double }
        end: { type: number, format: double }
        score: { type: number, format: double }
        label: { type: string, nullable: true }
        explanation: { $ref: '#/components/schemas/Explanation' }
        verdict: { type: string, enum: [accepted, rejected], description: "Present on a match that coincides with a stored label or rejection of the same name." }
        startTime: { $ref: '#/components/schemas/LocalTime' }
        endTime: { $ref: '#/components/schemas/LocalTime' }
    Omissions: { type: array, items: { type: string }, description: "What the answer leaves out, why, and the cure. Absent when nothing is." }
    HitPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Hit' } }
        next: { type: string, nullable: true }
        warnings: { $ref: '#/components/schemas/Omissions' }
        total: { type: integer, description: "For matches with `total=true`, how many there are on all pages. For proposals, how many matches have no verdict yet." }
    Template:
      type: object
      required: [label, alpha, anywhereAlpha, trials, ngrams, anywhereNgrams]
      properties:
        label: { type: string }
        alpha: { type: number, format: double, description: "The score that a whole recording must reach to match." }
        anywhereAlpha: { type: number, format: double, nullable: true, description: "The score that an interval inside a continuous recording must reach. Null when the model cannot match inside recordings." }
        trials: { type: integer }
        ngrams: { type: array, items: { $ref: '#/components/schemas/TemplateNgram' } }
        anywhereNgrams: { type: array, items: { $ref: '#/components/schemas/TemplateNgram' }, description: "The n-grams that count most for the label inside a continuous recording." }
    TemplatePage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Template' } }
        next: { type: string, nullable: true }
    TemplateNgram:
      type: object
      required: [channel, view, scale, ngram, quarter, gain, weight]
      properties:
        channel: { type: string }
        view: { type: string }
        scale: { type: number, format: double }
        ngram: { type: string, description: "Its primitives, with ? for each step that it skips." }
        quarter: { type: integer, nullable: true, description: "The quarter of the interval that it lies in, from 1; null for anywhere." }
        gain: { type: number, format: double, description: "Information gain in bits." }
        weight: { type: number, format: double }
        span: { $ref: '#/components/schemas/Span' }
    Segment:
      type: object
      required: [start, end, label, score]
      properties:
        start: { type: number, format: double }
        end: { type: number, format: double }
        label: { type: string, nullable: true, description: "Null when none fits." }
        score: { type: number, format: double, nullable: true }
        startTime: { $ref: '#/components/schemas/LocalTime' }
        endTime: { $ref: '#/components/schemas/LocalTime' }
    SegmentPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Segment' } }
        next: { type: string, nullable: true }
        warnings: { $ref: '#/components/schemas/Omissions' }
    Primitive:
      type: object
      required: [channel, view, scale, symbol, description, level, slope, curvature]
      properties:
        channel: { type: string }
        view: { type: string }
        scale: { type: number, format: double }
        symbol: { type: string }
        description: { type: string, description: "Such as high, rising fast." }
        level: { type: number, format: double, nullable: true, description: "In the measured view, in the channel's unit." }
        slope: { type: number, format: double, description: "Per second." }
        curvature: { type: number, format: double, description: "Per second squared." }
    PrimitivePage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Primitive' } }
        next: { type: string, nullable: true }
    Condition:
      type: object
      required: [channel, pattern]
      properties:
        channel: { type: string }
        pattern: { type: string, description: "Letters, ? for any, [cd] for either, <high rising> by description, + for once or more, * for any stretch." }
        scale: { type: number, format: double, description: "The default is the coarsest." }
    PatternSearch:
      type: object
      required: [conditions]
      properties:
        conditions: { type: array, items: { $ref: '#/components/schemas/Condition' } }
        withinSeconds: { type: number, format: double, description: "How far the other conditions may lie from the first, up to 2. The default is 0." }
    PlacePair:
      type: object
      required: [first, second]
      properties:
        first: { $ref: '#/components/schemas/Place' }
        second: { $ref: '#/components/schemas/Place' }
    Comparison:
      type: object
      required: [similarity, channels, shared]
      properties:
        similarity: { type: number, format: double, description: "1 for identical movements, and near or below 0 for unrelated ones." }
        channels: { type: array, items: { $ref: '#/components/schemas/ChannelSimilarity' } }
        shared: { type: array, items: { $ref: '#/components/schemas/Portion' } }
    ChannelSimilarity:
      type: object
      required: [channel, similarity]
      properties:
        channel: { type: string }
        similarity: { type: number, format: double }
    Portion:
      type: object
      required: [firstStart, firstEnd, secondStart, secondEnd, score]
      properties:
        firstStart: { type: number, format: double }
        firstEnd: { type: number, format: double }
        secondStart: { type: number, format: double }
        secondEnd: { type: number, format: double }
        score: { type: number, format: double }
    Motif:
      type: object
      required: [example, count, occurrences]
      properties:
        example: { $ref: '#/components/schemas/Hit' }
        count: { type: integer }
        occurrences: { type: array, items: { $ref: '#/components/schemas/Hit' }, description: "Up to 100 occurrences, those most like the example first." }
    MotifPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Motif' } }
        next: { type: string, nullable: true }
        warnings: { $ref: '#/components/schemas/Omissions' }
    DryRun:
      type: object
      required: [format, startTime, zone, durationSeconds, channels, warnings, quality, labels, preview]
      properties:
        format: { type: string }
        startTime: { type: string, nullable: true }
        zone: { type: string, nullable: true }
        durationSeconds: { type: number, format: double }
        channels: { type: array, items: { $ref: '#/components/schemas/Channel' } }
        warnings: { type: array, items: { type: string } }
        quality: { $ref: '#/components/schemas/Quality' }
        labels: { type: array, items: { $ref: '#/components/schemas/NewLabel' }, description: "The first thousand that the file carries." }
        preview: { type: array, items: { $ref: '#/components/schemas/Series' }, description: "The first 300 samples of each channel." }
    ImportReport:
      type: object
      required: [stored, alreadyThere, jobId, differences]
      properties:
        stored: { type: integer }
        alreadyThere: { type: integer }
        jobId: { type: string, format: uuid, nullable: true, description: "The job that makes the export's model active. Null when the active one stays." }
        differences:
          type: array
          items:
            type: object
            required: [recordingId, outcome, message]
            properties:
              recordingId: { type: string, format: uuid, nullable: true, description: "Null when it is about the model." }
              outcome: { type: string, enum: [restored, kept, lost], description: "Whose version stands: the export's, the collection's, or neither." }
              message: { type: string }
    Erasure:
      type: object
      required: [recordings, models]
      properties:
        recordings: { type: integer }
        models: { type: array, items: { $ref: '#/components/schemas/Model' }, description: "The models that were trained on the subject. They stay until they are deleted." }
    AuditEvent:
      type: object
      required: [number, at, tokenId, tokenName, action, collection, recordingId]
      properties:
        number: { type: integer, format: int64 }
        at: { type: string, format: date-time }
        tokenId: { type: string, format: uuid }
        tokenName: { type: string }
        action: { type: string, description: "upload, read, export or delete" }
        collection: { type: string }
        recordingId: { type: string, format: uuid }
    AuditEventPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/AuditEvent' } }
        next: { type: string, nullable: true }
    Upload:
      type: object
      required: [id, offset, length, expiresAt, recordingId, created, warnings]
      properties:
        id: { type: string, format: uuid }
        offset: { type: integer, format: int64 }
        length: { type: integer, format: int64 }
        expiresAt: { type: string, format: date-time }
        recordingId: { type: string, format: uuid, nullable: true }
        created: { type: boolean, description: "False when the recording was there before." }
        warnings: { type: array, items: { type: string } }
        report: { $ref: '#/components/schemas/ImportReport' }
    TokenPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Token' } }
        next: { type: string, nullable: true }
    Token:
      type: object
      required: [id, name, role, collection, createdAt, revokedAt]
      properties:
        id: { type: string, format: uuid }
        name: { type: string }
        role: { type: string }
        collection: { type: string, nullable: true }
        createdAt: { type: string, format: date-time }
        revokedAt: { type: string, format: date-time, nullable: true }
    NewToken:
      type: object
      required: [role]
      properties:
        name: { type: string }
        role: { type: string, description: "admin, write, upload-only or read" }
        collection: { type: string, nullable: true, description: "The only collection that it reaches." }
    CreatedToken:
      type: object
      required: [id, name, role, collection, createdAt, token]
      properties:
        id: { type: string, format: uuid }
        name: { type: string }
        role: { type: string }
        collection: { type: string, nullable: true }
        createdAt: { type: string, format: date-time }
        token: { type: string }
    NewEvaluation:
      type: object
      properties:
        method: { type: string }
        options: { type: object, additionalProperties: true, description: The options of the method. }
        protocol: { type: string, description: "half, k-fold, leave-one-subject-out, test-subjects or k-fold-over-windows. The default is k-fold, or test-subjects when testSubjects is given." }
        folds: { type: integer }
        testSubjects: { type: array, items: { type: string } }
        labels: { type: array, items: { type: string }, description: Only trials of these labels. }
        merge: { type: object, additionalProperties: true, description: "For each new label, the list of those that it replaces." }
        study: { type: string, description: "none or placement. The method classic also has clustering, grid and templates." }
        mostNodes: { type: integer, description: The largest subset in a placement study. }
    Evaluation:
      type: object
      required: [folds, trials, unanswered, accuracy, precision, recall, f, trainingSeconds, classifyingSeconds, labels, confusion, variants, presence]
      properties:
        folds: { type: integer }
        trials: { type: integer }
        unanswered: { type: integer, description: "Test trials that the model refused, which count as wrong." }
        accuracy: { type: number, format: double }
        precision: { type: number, format: double, description: "The mean over labels, as are recall and f." }
        recall: { type: number, format: double }
        f: { type: number, format: double }
        trainingSeconds: { type: number, format: double }
        classifyingSeconds: { type: number, format: double }
        labels: { type: array, items: { $ref: '#/components/schemas/LabelResult' } }
        confusion: { type: array, items: { type: array, items: { type: integer } }, description: A row for each true label and a column for each answer. }
        variants: { type: array, items: { $ref: '#/components/schemas/Variant' } }
        presence: { type: array, items: { type: array, items: { type: number, format: double } }, description: A row for each template and a column for each label. }
        warnings: { type: array, items: { type: string }, description: Why some figures may mislead. }
        answers: { type: array, items: { $ref: '#/components/schemas/TrialAnswer' }, description: Up to 48 test trials for each cell of the confusion matrix. }
    TrialAnswer:
      type: object
      required: [recordingId, start, end, label, answer]
      properties:
        recordingId: { type: string, format: uuid }
        start: { type: number, format: double }
        end: { type: number, format: double }
        label: { type: string }
        answer: { type: string }
    LabelResult:
      type: object
      required: [label, trials, precision, recall, f]
      properties:
        label: { type: string }
        trials: { type: integer }
        precision: { type: number, format: double }
        recall: { type: number, format: double }
        f: { type: number, format: double }
    Variant:
      type: object
      required: [setting, label, accuracy, precision, recall, f]
      properties:
        setting: { type: string }
        label: { type: string, nullable: true }
        accuracy: { type: number, format: double, nullable: true }
        precision: { type: number, format: double }
        recall: { type: number, format: double }
        f: { type: number, format: double }
    DensityMapPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/DensityMap' } }
        next: { type: string, nullable: true }
    DensityMap:
      type: object
      required: [channel, rows]
      properties:
        channel: { type: string }
        rows: { type: array, items: { type: array, items: { type: number, format: double } }, description: Eight rows of eight cells. Each is the share of the interval's words that fall in it. }
    Tree:
      type: object
      required: [hub, features, nodes, trainingAccuracy]
      properties:
        hub: { type: string, description: The node that runs it. }
        features: { type: array, items: { $ref: '#/components/schemas/TreeFeature' } }
        nodes: { type: array, items: { $ref: '#/components/schemas/TreeNode' }, description: The first is the root. }
        trainingAccuracy: { type: number, format: double }
    TreeFeature:
      type: object
      required: [channel, statistic, unit, scale]
      properties:
        channel: { type: string }
        statistic: { type: string, description: mean or deviation }
        unit: { type: string }
        scale: { type: number, format: double, description: The feature is multiplied by this and rounded. }
    TreeNode:
      type: object
      required: [feature, threshold, low, high, label]
      properties:
        feature: { type: integer }
        threshold: { type: integer }
        low: { type: integer, description: The next node when the feature is at most the threshold. }
        high: { type: integer }
        label: { type: string, nullable: true, description: Only a leaf has one. }
    Bandwidth:
      type: object
      required: [raw, features, onNode, channelCount, rate, remoteFeatures, accuracy, changesPerHour, probeSeconds]
      properties:
        raw: { type: number, format: double }
        features: { type: number, format: double }
        onNode: { type: number, format: double }
        channelCount: { type: integer }
        rate: { type: number, format: double }
        remoteFeatures: { type: integer }
        accuracy: { type: number, format: double }
        changesPerHour: { type: number, format: double }
        probeSeconds: { type: number, format: double }
    BoutPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Bout' } }
        next: { type: string, nullable: true }
    Bout:
      type: object
      required: [start, end, node, steps, cadence, stepTime, strideTime, stepTimeVariability, strideTimeVariability, stepRegularity, strideRegularity, symmetry]
      properties:
        start: { type: number, format: double }
        end: { type: number, format: double }
        node: { type: string }
        steps: { type: integer }
        cadence: { type: number, format: double, description: Steps a minute. }
        stepTime: { type: number, format: double }
        strideTime: { type: number, format: double }
        stepTimeVariability: { type: number, format: double, description: The deviation over the mean. }
        strideTimeVariability: { type: number, format: double }
        stepRegularity: { type: number, format: double }
        strideRegularity: { type: number, format: double }
        symmetry: { type: number, format: double }
        contacts: { type: array, items: { type: number, format: double }, description: When each foot meets the ground. }
        startTime: { $ref: '#/components/schemas/LocalTime' }
        endTime: { $ref: '#/components/schemas/LocalTime' }
    GaitDayPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/GaitDay' } }
        next: { type: string, nullable: true }
    GaitDay:
      type: object
      required: [date, recordingId, bouts, steps, cadence, stepTime, strideTime, stepTimeVariability, strideTimeVariability, stepRegularity, strideRegularity, symmetry]
      properties:
        date: { type: string, nullable: true }
        recordingId: { type: string, format: uuid }
        bouts: { type: integer }
        steps: { type: integer }
        cadence: { type: number, format: double, description: Steps a minute. }
        stepTime: { type: number, format: double }
        strideTime: { type: number, format: double }
        stepTimeVariability: { type: number, format: double, description: The deviation over the mean. }
        strideTimeVariability: { type: number, format: double }
        stepRegularity: { type: number, format: double }
        strideRegularity: { type: number, format: double }
        symmetry: { type: number, format: double }
    Caller:
      type: object
      required: [name, role, collection, rights]
      properties:
        name: { type: string }
        role: { type: string }
        collection: { type: string, nullable: true }
        rights: { type: array, items: { type: string } }
    SubjectCountPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/SubjectCount' } }
        next: { type: string, nullable: true }
    SubjectCount:
      type: object
      required: [subject, recordings, durationSeconds]
      properties:
        subject: { type: string }
        recordings: { type: integer, format: int64 }
        durationSeconds: { type: number, format: double }
    LabelCountPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/LabelCount' } }
        next: { type: string, nullable: true }
    LabelCount:
      type: object
      required: [label, trials, subjects, durationSeconds, rejections]
      properties:
        label: { type: string }
        trials: { type: integer, format: int64 }
        subjects: { type: integer, format: int64 }
        durationSeconds: { type: number, format: double }
        rejections: { type: integer, format: int64 }
    LocalTime: { type: string, description: "ISO 8601, with the offset that holds then if one is known. Absent when the recording has no start time." }
    DayPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Day' } }
        next: { type: string, nullable: true }
        warnings: { $ref: '#/components/schemas/Omissions' }
    Day:
      type: object
      required: [subject, date, startTime, recordedSeconds, wornSeconds, enmoMg, steps, walkingSeconds, recordingId, start, labels]
      properties:
        subject: { type: string, nullable: true }
        date: { type: string, nullable: true, description: Null for the recordings that have no start time. }
        startTime: { type: string, nullable: true, description: "Of the day, hour or quarter." }
        recordedSeconds: { type: number, format: double }
        wornSeconds: { type: number, format: double }
        enmoMg: { type: number, format: double, nullable: true, description: "The mean while worn, in thousandths of g." }
        steps: { type: integer }
        walkingSeconds: { type: number, format: double }
        recordingId: { type: string, format: uuid, description: "A recording with samples in the period. `start` is a time in it that lies in the period." }
        start: { type: number, format: double }
        labels: { type: object, additionalProperties: { $ref: '#/components/schemas/LabelAmount' }, description: Each template's matches while worn. }
    LabelAmount:
      type: object
      required: [count, seconds]
      properties:
        count: { type: integer }
        seconds: { type: number, format: double }
    GapPage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Gap' } }
        next: { type: string, nullable: true }
        warnings: { $ref: '#/components/schemas/Omissions' }
    Gap:
      type: object
      required: [kind, node, start, end]
      properties:
        kind: { type: string, enum: [gap, not-worn] }
        node: { type: string, nullable: true, description: "Null for a gap, in which no node has samples." }
        start: { type: number, format: double }
        end: { type: number, format: double }
        startTime: { $ref: '#/components/schemas/LocalTime' }
        endTime: { $ref: '#/components/schemas/LocalTime' }
    BandPiecePage:
      type: object
      required: [items, next]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/BandPiece' } }
        next: { type: string, nullable: true }
        warnings: { $ref: '#/components/schemas/Omissions' }
    BandPiece:
      type: object
      required: [kind, label, start, end]
      properties:
        kind: { type: string, enum: [gap, not-worn, match, walking, moving, still, recorded] }
        label: { type: string, nullable: true, description: The template's label when the kind is match. }
        start: { type: number, format: double }
        end: { type: number, format: double }
        startTime: { $ref: '#/components/schemas/LocalTime' }
        endTime: { $ref: '#/components/schemas/LocalTime' }
