-- uses: outbox, losses, sessions
-- Revokes the token a.id until a.last. Past its user's limit it ends a.session instead, so that one entry covers all
-- the tokens that a loop has drawn from that session.
if redis.call('HEXISTS', P .. 'revocations', a.id) == 0 and count_revoked_token(a.subject)
  and redis.call('EXISTS', P .. 'session:' .. a.session) == 1 then
  end_session(a.session, 'revocation_limit', false)
else
  revoke('token', a.id, a.subject, a.reason, false, a.last)
end
return {revoked = 1}
