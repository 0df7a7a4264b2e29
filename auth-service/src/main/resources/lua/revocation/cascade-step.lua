-- Ends the sessions that a job names, for one user or else for the shard's next page of users.
-- args:   job (see CascadeJob), user?
-- result: {revoked, after? (the page's last user, unless the shard is done), backlog? (the outbox is too long to be
--         sent again in this step)}
-- keys:   users, outbox, revocations, user:<id>, session:<id>; via relies_on_list, sessions_of, close_session,
--         end_session, audit_revocation
-- uses:   outbox, losses, sessions

local job, PAGE, MOST_WAITING = a.job, 200, 1000
-- Not as an admin's, or one job over many users would flush that list.
if job.actor then a.actor, job.actor.admin = job.actor, nil end
local names = a.user and {a.user}
  or redis.call('ZRANGEBYLEX', P .. 'users', job.after and '(' .. job.after or '-', '+', 'LIMIT', 0, PAGE)
if not job.covered then relies_on_list(job.since) end

local function belongs(session, provider)
  local attributes = cjson.decode(session.attributes)
  if job.client then return session.client == job.client and attributes.tag == job.id end
  -- A job that comes late must spare the logins through a provider that has been registered again.
  if tonumber(session.created_ms) > job.at_ms + MARGIN * 1000 then return false end
  -- The first release noted the provider only in the account.
  if attributes.providers then return attributes.providers[job.provider] end
  return provider == job.provider
end

-- A deleted account is on no list, and what its deletion revoked may still wait here. It is sent again, so that the
-- job's report waits for it too.
local backlog
if not (job.covered or job.after or a.user) then
  local waiting = redis.call('ZRANGE', P .. 'outbox', 0, MOST_WAITING)
  backlog = #waiting > MOST_WAITING or nil
  for _, id in ipairs(waiting) do
    local text = redis.call('HGET', P .. 'revocations', id)
    if text and cjson.decode(text).reason == 'account_deleted' then
      out.revocations = out.revocations or {}
      table.insert(out.revocations, text)
    end
  end
end

local count = 0
for _, name in ipairs(names) do
  local user = string.match(name, '%S+$')
  local provider = job.provider and redis.call('HGET', P .. 'user:' .. user, 'provider')
  for _, id in ipairs((job.client or provider) and sessions_of(user, job.covered and {'live:'} or nil) or {}) do
    local session = hash(P .. 'session:' .. id)
    if session and belongs(session, provider) then
      if job.covered then
        -- The session gets no revocation of its own, since one change to a popular app would put millions into every
        -- service's memory.
        go_on_when_full()
        close_session(id, session, 'covered', tonumber(session['until']), job.reason)
        audit_revocation('session', id, user, job.reason)
      else
        count = count + end_session(id, job.reason, false)
      end
    end
  end
end
return {revoked = count, backlog = backlog, after = #names == PAGE and names[PAGE] or nil}
