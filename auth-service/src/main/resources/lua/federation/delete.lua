-- Deletes a provider, and leaves a job to end its sessions. A SAML provider's tokens are revoked at once, by its tag.
-- args:   id, reason, job (the job's id)
-- result: {revoked}, or {error = not_found}
-- keys:   providers, saml-issuers, saml-deletions, meta; via cascade, revoke
-- uses:   outbox

local record = redis.call('HGET', P .. 'providers', a.id)
if not record then return {error = 'not_found'} end
local provider = cjson.decode(record)
redis.call('HDEL', P .. 'providers', a.id)
audit('provider.deleted', {target = a.id})
cascade({id = a.job, provider = a.id, since = provider.created_at, reason = a.reason, covered = provider.type == 'saml'})
if provider.type ~= 'saml' then return {revoked = 0} end
redis.call('HDEL', P .. 'saml-issuers', provider.issuer)
redis.call('HSET', P .. 'saml-deletions', provider.issuer, a.now_ms)
local horizon = tonumber(redis.call('HGET', P .. 'meta', 'horizon')) or 0
revoke('key', provider.tag, nil, a.reason, false, math.max(horizon, now + a.span))
return {revoked = 1}
