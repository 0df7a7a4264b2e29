-- Deletes an issuer, if its record is still what the caller read, and revokes that revision.
-- args:   id, url, before (JSON), revision (the id of it)
-- result: {}, or {error = conflict}
-- keys:   issuers, issuer-urls, issuer-heartbeats, issuer-revocations, issuer-alive:<id>; via revoke
-- uses:   outbox

if redis.call('HGET', P .. 'issuers', a.id) ~= a.before then return {error = 'conflict'} end
redis.call('HDEL', P .. 'issuers', a.id)
redis.call('HDEL', P .. 'issuer-urls', a.url)
redis.call('HDEL', P .. 'issuer-heartbeats', a.id)
redis.call('HDEL', P .. 'issuer-revocations', a.id)
redis.call('DEL', P .. 'issuer-alive:' .. a.id)
audit('issuer.deleted', {target = a.id})
revoke('issuer_record', a.revision, nil, 'issuer_deleted', false, now + a.span)
return {}
