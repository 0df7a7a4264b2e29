-- uses: outbox, losses, sessions, users
-- Returns the live session a.id and its user. With a.idle and the lifetimes, it also counts as a use of the session,
-- and books an access token. Keys: the session, its user, and the user's live list.
local session = hash(P .. 'session:' .. a.id)
local user = is_usable(a.id, session) and public_user(session.user)
if not user or user.disabled == '1' then return nil end
session.id = a.id
if a.idle then
  session.address = a.address
  extend_session(a.id, session)
end
return {session = session, user = user}
