-- Makes another master key the one in use, unless another instance has just done so.
-- args:   from (the check of the key in use), marks (see MasterKey.Marks), start (see Resealing.Cursor)
-- result: {}, or {error = conflict}
-- keys:   meta
-- uses:   outbox

if redis.call('HGET', P .. 'meta', 'key_check') ~= a.from then return {error = 'conflict'} end
put(P .. 'meta', {key_check = a.marks.key_check, retired_keys = a.marks.retired_keys, reseal_at = a.start})
audit('master_key.rotated', {})
return {}
