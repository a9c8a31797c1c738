---@meta
--- The sections of a view, as in docs/protocol.md.

---@class cnfls.Action
---@field title string
---@field key string
---@field choice any

--- What rows, nodes and events have in common.
---@class cnfls.Item
---@field line? integer
---@field actions? cnfls.Action[]

---@class cnfls.Row: cnfls.Item
---@field cells string[]
---@field tone string

---@class cnfls.Node: cnfls.Item
---@field parents integer[] From 0.
---@field label string
---@field detail? string
---@field tone string
---@field current boolean

--- A node of an implication graph.
---@class cnfls.Vertex: cnfls.Node
---@field level integer An index into the section's levels, from 0.
---@field side "reason"|"clause"|"conflict"
---@field uip boolean

---@class cnfls.Section
---@field id string
---@field title string
---@field row? string
---@field widget "note"|"table"|"tree"|"graph"|"implications"|"plot"|"grids"
---@field text string
---@field actions cnfls.Action[]
---@field columns {title: string, numeric: boolean, sortable: boolean}[]
---@field total integer
---@field offset integer
---@field rows cnfls.Row[]
---@field nodes cnfls.Node[]|cnfls.Vertex[]
---@field levels {title: string, note?: string}[]
---@field cut string
---@field grids cnfls.Grid[]
---@field x string
---@field series {name: string, points: [number, number][]}[]

---@class cnfls.Cell: cnfls.Item
---@field text string
---@field tone string
---@field detail string

---@class cnfls.Grid
---@field title string
---@field rows string[]
---@field columns string[]
---@field block integer
---@field cells cnfls.Cell[] Row after row.
---@field actions cnfls.Action[]

--- The part of a section that is on screen.
---@class cnfls.Window
---@field offset? integer Until the user turns a page, a drawing follows its current node.
---@field limit integer
---@field sort? integer
---@field descending? boolean
---@field hidden? boolean

--- The room that a widget is drawn in.
---@class cnfls.Frame
---@field width integer
---@field window cnfls.Window
---@field style cnfls.Style

--- How one kind of panel differs from the plain drawing.
---@class cnfls.Style
---@field looks? table<string, cnfls.Look> For the tones that mean something else in it.
---@field is_prose? boolean Long cells wrap, and a line under a table names its keys.
---@field preface? fun(section: cnfls.Section, width: integer): cnfls.Line[] Goes under the title.
