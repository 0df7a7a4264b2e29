-- Writes an issuer's record, if the stored one is still what the caller read, and revokes the revision that it
-- replaces. A link that has gone silent is forgotten.
-- args:   id, url, record (JSON), before? (JSON; absent for a new issuer), revision? (the id of that one), revoked? (the
--         last revocation as the caller read it, or the empty string; only if the caller relied on it), limit (issuers
--         in all)
-- result: {}, or {error = conflict | full}
-- keys:   issuers, issuer-urls, issuer-revocations, issuer-alive:<id>, issuer-heartbeats; via revoke
-- uses:   outbox

if (redis.call('HGET', P .. 'issuers', a.id) or nil) ~= a.before then return {error = 'conflict'} end
if a.revoked and (redis.call('HGET', P .. 'issuer-revocations', a.id) or '') ~= a.revoked then return {error = 'conflict'} end
if not a.before then
  if redis.call('HLEN', P .. 'issuers') >= a.limit then return {error = 'full'} end
  if redis.call('HSETNX', P .. 'issuer-urls', a.url, a.id) == 0 then return {error = 'conflict'} end
end
redis.call('HSET', P .. 'issuers', a.id, a.record)
if redis.call('EXISTS', P .. 'issuer-alive:' .. a.id) == 0 then redis.call('HDEL', P .. 'issuer-heartbeats', a.id) end
audit(a.before and 'issuer.updated' or 'issuer.created', {target = a.id})
if a.revision then revoke('issuer_record', a.revision, nil, 'issuer_changed', false, now + a.span) end
return {}
