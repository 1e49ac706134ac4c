-- The time in the recording at which its video starts. The video itself is never stored.
ALTER TABLE recording ADD video_offset_seconds double precision;
