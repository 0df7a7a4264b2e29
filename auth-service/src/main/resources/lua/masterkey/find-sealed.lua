-- Finds what the master key has sealed for the shard's next page of users and, with the first page, for all else.
-- args:   after (the last entry of the list of users that has been visited, or the empty string)
-- result: {found (a list of {key, field, sealed}), after? (the page's last entry, unless the shard is done)}
-- keys:   users, user:<id>, signing-keys, providers, receivers

local PAGE, found = 200, {}
local function add(key, field, sealed)
  if sealed and sealed ~= '' then found[#found + 1] = {key = key, field = field, sealed = sealed} end
end

if a.after == '' then
  for key, member in pairs({['signing-keys'] = 'private', providers = 'sealed_secret', receivers = 'sealed_authorization'}) do
    for field, text in pairs(hash(P .. key) or {}) do add(key, field, cjson.decode(text)[member]) end
  end
end
local names = redis.call('ZRANGEBYLEX', P .. 'users', a.after == '' and '-' or '(' .. a.after, '+', 'LIMIT', 0, PAGE)
for _, name in ipairs(names) do
  local key = 'user:' .. string.match(name, '%S+$')
  local secrets = redis.call('HMGET', P .. key, 'totp', 'totp_pending')
  add(key, 'totp', secrets[1])
  add(key, 'totp_pending', secrets[2])
end
return {found = found, after = #names == PAGE and names[PAGE] or nil}
