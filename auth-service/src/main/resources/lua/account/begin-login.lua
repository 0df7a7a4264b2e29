-- Asks the login throttle, and reads the account with its password hash.
-- args:   name (a failure counter), limit, account? (the account's counter), account_limit?, email?
-- result: {retry_after} in seconds if throttled; else {user}, which is nil unless email names an account
-- keys:   failures:<name>, known:<name>, emails, user:<id>; via public_user
-- uses:   outbox, users

local function wait(name, limit)
  local key = P .. 'failures:' .. name
  return (tonumber(redis.call('GET', key)) or 0) >= limit and math.max(1, redis.call('TTL', key)) or 0
end
local id = a.email and redis.call('HGET', P .. 'emails', a.email)
local user = id and public_user(id) or nil
local seconds = wait(a.name, a.limit)
-- An address that the owner has logged in from is not locked out by what others do.
if a.account and redis.call('GET', P .. 'known:' .. a.name) ~= (user and user.owner or '1') then
  seconds = math.max(seconds, wait(a.account, a.account_limit))
end
if seconds > 0 then return {retry_after = seconds} end
if user then user.password = redis.call('HGET', P .. 'user:' .. id, 'password') end
return {user = user}
