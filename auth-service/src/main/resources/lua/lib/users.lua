-- Reads accounts. Needs outbox.

-- Reads an account without its secrets.
-- args:   id
-- result: the account with its id, or nil
-- keys:   user:<id>
local function public_user(id)
  local user = hash(P .. 'user:' .. id)
  if user then
    user.id = id
    user.has_totp = user.totp and 1
    user.recovery_codes = select(2, string.gsub(user.recovery or '', ' ', ''))
    -- Anyone can sign up with any address. An admin vouches for it by making the account, or by giving it a role.
    user.address_unproven = user.verified_email ~= user.email and not user.vouched
      and (user.roles == '["user"]' or user.roles == '[]')
    user.password, user.totp, user.totp_pending, user.recovery = nil, nil, nil, nil
  end
  return user
end

-- Joins an account's roles to those that its provider gives now, leaving out those that it gave before.
-- args:   own, before, provided (all JSON lists)
-- result: a JSON list, or nil if that is over 1 KiB, which keeps a token within a cookie
-- keys:   none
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

-- Emits an event that carries an account's present state.
-- args:   type, id
-- result: the account, as public_user gives it
-- keys:   via public_user, emit
local function emit_user(type, id)
  local user = public_user(id)
  emit(type, id, {email = user.email, roles = user.roles, claims = user.claims, disabled = user.disabled == '1',
    email_verified = user.email ~= '' and user.verified_email == user.email})
  return user
end
