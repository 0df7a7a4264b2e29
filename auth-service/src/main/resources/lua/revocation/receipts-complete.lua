-- Says whether the receipts topic names every live instance. A recreated one does so only once every lease from the
-- earlier topic has run out.
-- args:   log (the topic's id), lease_ms (the longest that the caller knows of)
-- result: true or false
-- keys:   meta

local meta = hash(P .. 'meta') or {}
local lease = math.max(a.lease_ms, tonumber(meta.longest_lease_ms) or 0)
if meta.receipts ~= a.log or lease ~= tonumber(meta.longest_lease_ms) then
  if meta.receipts ~= a.log then meta.receipts_complete_ms = meta.receipts and a.now_ms + lease + 1000 or 0 end
  go_on_when_full()
  put(P .. 'meta', {receipts = a.log, longest_lease_ms = lease, receipts_complete_ms = meta.receipts_complete_ms})
end
return a.now_ms >= tonumber(meta.receipts_complete_ms)
