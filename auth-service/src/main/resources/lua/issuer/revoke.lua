-- Revokes an id of another issuer's, or stores a cut-off. A repeat sends nothing, unless the first is still waiting.
-- args:   issuer, kind, id, subject?, reason, last (the last expiry of any token that it reaches)
-- result: {revoked}
-- keys:   revocation-expiry, outbox; via revoke
-- uses:   outbox

-- A write, so that a demoted primary cannot answer that all is done.
go_on_when_full()
revoking_for = a.issuer
local stored = tonumber(redis.call('ZSCORE', P .. 'revocation-expiry', a.id))
if not stored or stored < a.last or redis.call('ZSCORE', P .. 'outbox', a.id) then
  revoke(a.kind, a.id, a.subject, a.reason, false, a.last)
end
return {revoked = stored and 0 or 1}
