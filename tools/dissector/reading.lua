-- The tables above describe the messages. A field is {name, size, kind, signed, decimals}; a layout is a list of
-- fields, bitfields and groups. A message is read into items in each candidate market, and the best fit is shown.

local MASK = "********"
local PITCH_HEADER_SIZE = 8
local UNREADABLE, TOO_LONG, CLEAR_LEAD = 4, 2, 8
local SYMBOLS = { ["Symbol"] = true, ["Stock Symbol"] = true, ["Complex Instrument Id"] = true }

local function number_at(data, at, size)
  local value = 0
  for place = at + size, at + 1, -1 do value = value * 256 + data:byte(place) end
  return value
end

local function is_set(bitfields, position)
  local byte = bitfields:byte(math.floor(position / 8) + 1) or 0
  return math.floor(byte / 2 ^ (position % 8)) % 2 == 1
end

local function text_of(protocol, data, item)
  return (data:sub(item.at + 1, item.at + item.size):gsub(protocol.padding, ""))
end

local function escaped(text)
  return (text:gsub("[^ -~]", function(character) return ("\\x%02x"):format(character:byte()) end))
end

-- Reading. Each function adds to `items`, and returns false when the bytes do not suffice or make no sense.

local function take(state, field, items)
  if state.at + field[2] > state.size then return false end
  items[#items + 1] = { field = field, at = state.at, size = field[2] }
  state.at = state.at + field[2]
  return true
end

local function take_bitfields(state, names, items)
  local count = state.at < state.size and state.data:byte(state.at + 1)
  if not count or state.at + 1 + count > state.size then return false end
  state.bitfields = state.data:sub(state.at + 2, state.at + 1 + count)
  state.selected = {}
  local listed = {}
  for position = 0, 8 * count - 1 do
    if is_set(state.bitfields, position) then
      state.selected[#state.selected + 1] = position
      listed[#listed + 1] = names[position] or ("bit " .. position)
    end
  end
  items[#items + 1] = { bitfields = table.concat(listed, " "), at = state.at, size = 1 + count }
  state.at = state.at + 1 + count
  return true
end

local take_layout

local function take_param_group(state, items)
  if state.at + 3 > state.size then return false end
  local group = { data = state.data, at = state.at, size = state.at + number_at(state.data, state.at, 2) }
  if group.size < state.at + 3 or group.size > state.size then return false end
  state.at = group.size
  take_layout(group, PARAM_GROUP_START, items)
  local layout = PARAM_GROUPS[state.data:byte(group.at)]
  if not layout then return true end
  local whole = take_layout(group, layout, items)
  if whole and group.selected then
    state.requests[#state.requests + 1] = { type = state.data:byte(items[3].at + 1), selected = group.selected }
  end
  return whole and group.at == group.size
end

local function take_rows(state, part, items)
  if not part.apart and not take(state, part.count, items) then return false end
  local count -- one that stands apart from its rows has been taken as a plain field
  for _, item in ipairs(items) do
    if item.field and item.field[1] == part.count[1] then count = number_at(state.data, item.at, item.size) end
  end
  for index = 1, count do
    local row = { title = part.rows .. " " .. index, at = state.at, items = {} }
    local whole
    if part.row then whole = take_layout(state, part.row, row.items) else whole = take_param_group(state, row.items) end
    row.size = state.at - row.at
    if row.size > 0 then items[#items + 1] = row end
    if not whole then return false end
  end
  return true
end

function take_layout(state, layout, items)
  for _, part in ipairs(layout) do
    local whole = true
    if part.bits then
      whole = take_bitfields(state, part.bits, items)
    elseif part.rows then
      whole = take_rows(state, part, items)
    elseif part.bit then
      whole = not is_set(state.bitfields, part.bit) or take(state, part.field, items)
    elseif state.at == state.size and state.shortest and state.at >= state.shortest then
      return true -- an older version ends here
    else
      whole = take(state, part, items)
    end
    if not whole then return false end
  end
  return true
end

local function type_of(protocol, data)
  return number_at(data, protocol.type_at, protocol.type_size)
end

local function read_as(protocol, dialect, message, data)
  local state = { data = data, at = 0, size = #data, requests = {}, shortest = message and message.shortest }
  local reading = { dialect = dialect, message = message, items = {}, misfit = UNREADABLE, requests = state.requests }
  take_layout(state, protocol.start, reading.items)
  if not message then
    reading.problem = ("Unknown message type 0x%02X"):format(type_of(protocol, data))
    return reading
  end
  local whole = take_layout(state, message.layout, reading.items)
  for _, position in ipairs(whole and state.selected or {}) do
    local field = message.optional[position] -- true where the bit has no bytes at the end
    if not field then
      reading.problem = ("Invalid bitfield byte %d bit %d"):format(math.floor(position / 8) + 1, 2 ^ (position % 8))
      return reading
    end
    whole = whole and (field == true or take(state, field, reading.items))
  end
  if not whole then
    reading.problem = message.name .. " is truncated"
  elseif state.at < state.size and message.may_grow then
    reading.misfit = 0
    take(state, { "Extra", state.size - state.at, "bytes" }, reading.items)
  elseif state.at < state.size then
    reading.problem, reading.misfit = (state.size - state.at) .. " bytes beyond the layout", TOO_LONG
  else
    reading.misfit = 0
  end
  return reading
end

local function read(protocol, dialect, data)
  local message = dialect.messages[type_of(protocol, data)]
  local reading = read_as(protocol, dialect, message, data)
  if reading.problem and message and message.superseded then
    local earlier = read_as(protocol, dialect, message.superseded, data)
    if not earlier.problem then return earlier end
  end
  return reading
end

-- Choosing the market: each is charged, by conversation, for what does not fit it.

local function labels_of(dialect, message, name)
  name = name:gsub("^Optional", "")
  return dialect.codes[name .. "@" .. message.name] or dialect.codes[name]
end

local function oddities(protocol, reading, data)
  local odd, symbol, is_option = 0, "", false
  for _, item in ipairs(reading.items) do
    local field = item.field
    if field and field[3] == "text" then
      local text, labels = text_of(protocol, data, item), labels_of(reading.dialect, reading.message, field[1])
      if #text == 1 and labels and not labels[text] then odd = odd + 1 end
      if SYMBOLS[field[1]] then symbol = text end
    elseif field and field[1] == "MaturityDate" then
      is_option = true
    elseif field and field[3] == "price" and field[2] == 8 and not field[4] and data:byte(item.at + 8) > 127 then
      odd = odd + UNREADABLE -- a negative price, read without its sign
    end
  end
  is_option = is_option or symbol:find("%d") ~= nil
  if symbol ~= "" and is_option == (reading.dialect.market == "equities") then odd = odd + 1 end
  for _, request in ipairs(reading.requests) do
    local reply = reading.dialect.messages[request.type]
    for _, position in ipairs(request.selected) do
      if not (reply and reply.optional[position]) then odd = odd + 1 break end
    end
  end
  return odd
end

local function conversation_of(pinfo)
  local from, to = tostring(pinfo.src) .. ":" .. pinfo.src_port, tostring(pinfo.dst) .. ":" .. pinfo.dst_port
  return from < to and from .. " " .. to or to .. " " .. from
end

-- The best reading, and every dialect that fits as well as its own.
local function best_reading(protocol, data, pinfo)
  local chosen = protocol.dialects[#protocol.dialects > 1 and protocol.proto.prefs.market or 1]
  if protocol.feed and protocol.feed.messages[type_of(protocol, data)] then chosen = protocol.feed end
  if chosen then return read(protocol, chosen, data), { chosen } end
  local key = conversation_of(pinfo)
  local charges, readings, leaders, least = protocol.charges[key] or {}, {}, {}, math.huge
  for index, dialect in ipairs(protocol.dialects) do
    local reading = read(protocol, dialect, data)
    local charge = reading.misfit > 0 and reading.misfit or oddities(protocol, reading, data)
    readings[index] = reading
    reading.charge = (charges[index] or 0) + charge
    least = math.min(least, reading.charge)
  end
  local best
  for index, reading in ipairs(readings) do
    if not pinfo.visited then charges[index] = math.min(reading.charge - least, 2 * CLEAR_LEAD) end
    if reading.charge == least then
      best = best or reading
      leaders[#leaders + 1] = reading.dialect
    end
  end
  protocol.charges[key] = charges
  return best, leaders
end
