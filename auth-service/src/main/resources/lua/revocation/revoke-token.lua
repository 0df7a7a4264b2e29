-- Revokes one token. Past the user's daily limit it ends the session instead, so that one entry covers all the tokens
-- that a loop has drawn from it.
-- args:   kind (session for a token that stands in for a SAML assertion), id, session, subject, reason, last (the last
--         expiry of anything derived from the token)
-- result: {revoked}
-- keys:   revocations, session:<id>; via count_revoked_token, end_session, revoke
-- uses:   outbox, losses, sessions

if a.kind == 'token' and redis.call('HEXISTS', P .. 'revocations', a.id) == 0 and count_revoked_token(a.subject)
  and redis.call('EXISTS', P .. 'session:' .. a.session) == 1 then
  end_session(a.session, 'revocation_limit', false)
else
  if a.kind == 'session' then end_session(a.id, a.reason, false) end
  revoke(a.kind, a.id, a.subject, a.reason, false, a.last)
end
return {revoked = 1}
