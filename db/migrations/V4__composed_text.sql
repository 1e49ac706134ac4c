-- Labels and subjects that differ only in their Unicode normal form are one, and are stored in the composed form.

DELETE FROM label l USING label twin
WHERE (twin.recording, twin.start_seconds, twin.end_seconds) = (l.recording, l.start_seconds, l.end_seconds)
  AND normalize(twin.label, NFC) = normalize(l.label, NFC) AND twin.label > l.label;
UPDATE label SET label = normalize(label, NFC) WHERE label IS NOT NFC NORMALIZED;

DELETE FROM rejection r USING rejection twin
WHERE (twin.recording, twin.start_seconds, twin.end_seconds) = (r.recording, r.start_seconds, r.end_seconds)
  AND normalize(twin.label, NFC) = normalize(r.label, NFC) AND twin.label > r.label;
UPDATE rejection SET label = normalize(label, NFC) WHERE label IS NOT NFC NORMALIZED;

UPDATE recording SET subject = normalize(subject, NFC) WHERE subject IS NOT NFC NORMALIZED;
UPDATE index_entry SET subject = normalize(subject, NFC) WHERE subject IS NOT NFC NORMALIZED;
UPDATE model SET subjects = ARRAY(SELECT normalize(s, NFC) FROM unnest(subjects) AS s)
WHERE array_to_string(subjects, ' ') IS NOT NFC NORMALIZED;
UPDATE vocabulary SET subjects = ARRAY(SELECT normalize(s, NFC) FROM unnest(subjects) AS s)
WHERE array_to_string(subjects, ' ') IS NOT NFC NORMALIZED;
