local function knows(protocol, code)
  for _, dialect in ipairs(protocol.dialects) do
    if dialect.messages[code] then return true end
  end
  return protocol.feed ~= nil and protocol.feed.messages[code] ~= nil
end

-- Both versions of BOE, and the away feed.

-- Each version's Login Request, up to its password. A false length can leave one inside another message.
local LOGINS = { "\186\186..\55\0\0\0\0\0[ -~].......", "\176\227..\1\0\0\0\0\0\0\0[ -~]......." }

local function without_passwords(data)
  for _, login in ipairs(LOGINS) do
    data = data:gsub("(" .. login .. ")(..?.?.?.?.?.?.?.?.?)", function(before, password)
      return before .. ("*"):rep(#password)
    end)
  end
  return data
end

local function register_boe(protocol, id, description)
  protocol.type_at, protocol.padding, protocol.masked = 4, "\0+$", without_passwords
  local proto, header_size = register(protocol, id, description), 0
  for _, field in ipairs(protocol.start) do header_size = header_size + field[2] end

  local function frame_size(tvb, at)
    local size = 2 + tvb(at + 2, 2):le_uint()
    return tvb:raw(at, 2) == protocol.mark and size >= header_size and size or 0
  end

  local function show_frame(tvb, at, size, pinfo, tree, names)
    names[#names + 1] = select(2, show_message(protocol, tvb, at, size, pinfo, tree))
  end

  -- The heuristic calls this directly: a call through `proto.dissector` would use up the right to ask for more segments.
  local function dissect(tvb, pinfo, tree)
    return dissect_stream(protocol, tvb, pinfo, tree, 4, frame_size, show_frame)
  end
  proto.dissector = dissect

  proto:register_heuristic("tcp", function(tvb, pinfo, tree)
    if tvb:len() < 2 or tvb:raw(0, 2) ~= protocol.mark then return false end
    local type_end = protocol.type_at + protocol.type_size
    if tvb:len() >= type_end then
      if frame_size(tvb, 0) == 0 or not knows(protocol, type_of(protocol, tvb:raw(0, type_end))) then return false end
    end
    pinfo.conversation = proto
    dissect(tvb, pinfo, tree)
    return true
  end)
  DissectorTable.get("tcp.port"):add_for_decode_as(proto)
end

BOE.title, BOE.type_size, BOE.mark = "BOE", 1, "\186\186"
register_boe(BOE, "boe", "Cboe Binary Order Entry")

BOE3.title, BOE3.type_size, BOE3.mark = "BOE3", 2, "\176\227"
BOE3.filters["Extra"] = { "extra", "bytes" }
register_boe(BOE3, "boe3", "Cboe Binary Order Entry, version 3")

-- PITCH, with its gap and spin connections.

PITCH.title, PITCH.type_at, PITCH.type_size, PITCH.padding = "PITCH", 1, 1, "[ \0]+$"
PITCH.filters["Message Sequence"] = { "message_sequence", "uint32" }
local pitch = register(PITCH, "pitch", "Cboe Multicast PITCH")

function PITCH.masked(data) return data end

local function pitch_size(tvb, at)
  local size = tvb(at, 2):le_uint()
  return size >= PITCH_HEADER_SIZE and size or 0
end

local function show_block(tvb, start, size, pinfo, tree, names)
  local data, header = tvb:raw(start, size), {}
  take_layout({ data = data, at = 0, size = size }, PITCH.header, header)
  show_items({ protocol = PITCH, tvb = tvb, start = start, data = data }, tree, header)
  local count, sequence, at = data:byte(3), number_at(data, 4, 4), PITCH_HEADER_SIZE
  if count == 0 then
    tree:add(PITCH.fields.message, "Heartbeat")
    names[#names + 1] = "Heartbeat"
  end
  for _ = 1, count do
    local length = data:byte(at + 1) or 0
    if length < 2 or at + length > size then
      return tree:add_proto_expert_info(PITCH.problem, "The block ends before its messages do")
    end
    local node, name = show_message(PITCH, tvb, start + at, length, pinfo, tree)
    node:add(PITCH.fields["Message Sequence"], sequence):set_generated()
    names[#names + 1] = name
    at, sequence = at + length, sequence > 0 and sequence % 4294967295 + 1 or 0
  end
  if at < size then tree:add_proto_expert_info(PITCH.problem, "The block has bytes after its messages") end
end

local function dissect_pitch(tvb, pinfo, tree)
  return dissect_stream(PITCH, tvb, pinfo, tree, PITCH_HEADER_SIZE, pitch_size, show_block)
end
pitch.dissector = dissect_pitch

-- PITCH has no start mark, so the lengths of the first block must add up, as far as it is there.
local function starts_with_block(tvb)
  if tvb:len() < PITCH_HEADER_SIZE then return false end
  local size, count, at = tvb(0, 2):le_uint(), tvb(2, 1):uint(), PITCH_HEADER_SIZE
  local known = count == 0
  for _ = 1, count do
    if at + 2 > tvb:len() then return known and at < size end
    local length = tvb(at, 1):uint()
    if length < 2 then return false end
    known = known or knows(PITCH, tvb(at + 1, 1):uint())
    at = at + length
  end
  return known and at == size
end

pitch:register_heuristic("udp", function(tvb, pinfo, tree)
  if not starts_with_block(tvb) or tvb(0, 2):le_uint() ~= tvb:reported_len() then return false end
  dissect_pitch(tvb, pinfo, tree)
  return true
end)

pitch:register_heuristic("tcp", function(tvb, pinfo, tree)
  local login_header = tvb:len() >= 3 and tvb:len() <= PITCH_HEADER_SIZE + 1 and tvb:raw(0, 3) == "\30\0\1"
  if not login_header and not (starts_with_block(tvb) and tvb(4, 4):le_uint() == 0) then return false end
  pinfo.conversation = pitch
  dissect_pitch(tvb, pinfo, tree)
  return true
end)
DissectorTable.get("udp.port"):add_for_decode_as(pitch)
DissectorTable.get("tcp.port"):add_for_decode_as(pitch)
