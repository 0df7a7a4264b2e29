-- Changes an account's password and second factor, and judges codes. Needs outbox and mail.

-- Sets a password, and ends what the old one could have begun: mailed links, and a second factor that is being added.
-- args:   id, user (its hash), action (for the audit), by (user or admin), a.password (its hash)
-- result: nil
-- keys:   user:<id>; via end_links, emit, tell_owner
local function set_password(id, user, action, by)
  put(P .. 'user:' .. id, {password = a.password, version = user.version + 1})
  redis.call('HDEL', P .. 'user:' .. id, 'totp_pending', 'totp_pending_until')
  end_links(id, user.email)
  emit('credential.changed', id, {credential = 'password', by = by})
  audit(action, {user = id})
  tell_owner('password_changed', id, user.email)
end

-- Removes the second factor, with its recovery codes.
-- args:   id, user (its hash), by (user or admin)
-- result: whether there was one
-- keys:   user:<id>; via emit, tell_owner
local function remove_totp(id, user, by)
  local had = redis.call('HDEL', P .. 'user:' .. id, 'totp') == 1
  redis.call('HDEL', P .. 'user:' .. id, 'totp_pending', 'totp_pending_until', 'totp_step', 'totp_failures',
    'totp_locked_until', 'recovery')
  if had then
    emit('credential.changed', id, {credential = 'totp', change = 'delete', by = by})
    audit('totp.removed', {user = id})
    tell_owner('totp_removed', id, user.email)
  end
  return had
end

-- Spends a code, or counts a wrong one. Parallel guesses cannot slip under the limit, since this is one step.
-- args:   id, user (its hash), a.step? (the time step that the code belongs to), a.attempts, a.window
-- result: nil if it is good, else {error = refused}, or {retry_after} in seconds
-- keys:   user:<id>
local function judge_code(id, user)
  local key, wait = P .. 'user:' .. id, (tonumber(user.totp_locked_until) or 0) - now
  if wait > 0 then return {retry_after = wait} end
  go_on_when_full()
  -- RFC 6238 section 5.2: a code works once, and so does no older one after it.
  if a.step and a.step > (tonumber(user.totp_step) or 0) then
    put(key, {totp_step = a.step})
    redis.call('HDEL', key, 'totp_failures', 'totp_locked_until')
    return nil
  end
  -- RFC 4226 section 7.3: each round of failures waits twice as long, since a fixed pace would find a code in months.
  local failures = redis.call('HINCRBY', key, 'totp_failures', 1)
  if failures % a.attempts == 0 then
    put(key, {totp_locked_until = now + math.min(86400, a.window * 2 ^ (failures / a.attempts - 1))})
  end
  return {error = 'refused'}
end
