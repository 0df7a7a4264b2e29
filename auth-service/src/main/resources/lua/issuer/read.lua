-- Reads registered issuers: those with the given ids, the one whose URL has that digest, or else all of them.
-- args:   ids?, url?
-- result: a list of {record (JSON), heard_at?, heard_for_ms, revoked? (JSON)} (see Issuers)
-- keys:   issuers, issuer-urls, issuer-heartbeats, issuer-alive:<id>, issuer-revocations

local ids = a.ids or (a.url and {redis.call('HGET', P .. 'issuer-urls', a.url) or nil}) or redis.call('HKEYS', P .. 'issuers')
local found = {}
for _, id in ipairs(ids) do
  local record = redis.call('HGET', P .. 'issuers', id)
  if record then
    found[#found + 1] = {record = record, heard_at = tonumber(redis.call('HGET', P .. 'issuer-heartbeats', id)),
      heard_for_ms = math.max(0, redis.call('PTTL', P .. 'issuer-alive:' .. id)),
      revoked = redis.call('HGET', P .. 'issuer-revocations', id) or nil}
  end
end
return found
