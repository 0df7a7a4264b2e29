-- Reads a live session and its user. With idle, it also counts as a use of the session, and books an access token.
-- args:   id, address?, idle?, token_lifetime?, context_lifetime?
-- result: {session, user}, or nil if the session has ended or the account is disabled
-- keys:   session:<id>; via is_usable, public_user, extend_session
-- uses:   outbox, losses, sessions, users

local session = hash(P .. 'session:' .. a.id)
local user = is_usable(a.id, session) and public_user(session.user)
if not user or user.disabled == '1' then return nil end
session.id = a.id
if a.idle then
  session.address = a.address
  extend_session(a.id, session)
end
return {session = session, user = user}
