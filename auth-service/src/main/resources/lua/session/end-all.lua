-- uses: outbox, losses, sessions
if not a.horizon and redis.call('EXISTS', P .. 'user:' .. a.user) == 0 then return {error = 'not_found'} end
local count = end_all_sessions(a.user, a.reason)
-- The caller's own token shows a session that the store has lost.
if a.current and redis.call('EXISTS', P .. 'session:' .. a.current) == 0 then
  count = count + end_lost_session(a.current, a.user, a.reason, false, a.horizon)
end
return {revoked = count}
