-- An account without its password hash.
local function public_user(id)
  local user = hash(P .. 'user:' .. id)
  if user then
    user.id = id
    user.password = nil
  end
  return user
end

-- The JSON list of the roles "own" with those that a provider gives now, in place of those that it gave before.
-- Nil if they do not fit into 1 KiB, which keeps a token within a cookie.
local function with_provided(own, before, provided)
  if before == '[]' and provided == '[]' then return own end
  local skipped, roles = {}, {}
  for _, role in ipairs(cjson.decode(before)) do skipped[role] = true end
  for _, role in ipairs(cjson.decode(provided)) do skipped[role], roles[#roles + 1] = true, role end
  for _, role in ipairs(cjson.decode(own)) do
    if not skipped[role] then roles[#roles + 1] = role end
  end
  local text = #roles == 0 and '[]' or string.gsub(cjson.encode(roles), '\\/', '/')
  return #text <= 1024 and text or nil
end

local function emit_user(type, id)
  local user = public_user(id)
  emit(type, id, {email = user.email, roles = user.roles, claims = user.claims, disabled = user.disabled == '1'})
  return user
end
