// Generated from the Rust types, by way of the API's description. Do not edit it. To write it again:
// cargo build && LATHEWATCH_KEYS=write node --test tests/e2e/page-types.test.js

export type paths = Record<string, never>;
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    Access: {
      network: boolean;
      setters_only: boolean;
    };
    Act: {
      action: components["schemas"]["Action"];
      bad?: number;
      by: string | null;
      good?: number;
      note?: string;
      time_s: number;
    };
    Action: "hold" | "sort" | "release";
    Address: {
      reachable: boolean;
      svg: string;
      url: string;
    };
    Ailment: "missing" | "frozen" | "jumping" | "noisy" | "open";
    Alert: {
      action: string;
      answers?: components["schemas"]["Answer"][];
      axis?: components["schemas"]["Axis"];
      cause?: components["schemas"]["Cause"];
      channels?: string[];
      enter?: number;
      entered?: number;
      escalated: boolean;
      event_id?: string;
      features: string[];
      how?: string;
      id: string;
      kind: components["schemas"]["AlertKind"];
      machine: components["schemas"]["Name"];
      message: string;
      new_value?: number;
      offset_name?: string;
      opened_as?: string;
      opened_s: number;
      outcome?: components["schemas"]["Outcome"];
      parts_left?: number;
      reason: string;
      register?: number;
      responded_s?: number;
      severity: components["schemas"]["Severity"];
      sign?: components["schemas"]["Sign"];
      snoozed_until_s?: number;
      stale: boolean;
      state: components["schemas"]["AlertState"];
      step_um?: number;
      stop?: boolean;
      suspects?: components["schemas"]["Suspects"];
      tool?: number;
      turret?: number;
      unit?: components["schemas"]["Unit"];
      updated_s: number;
    };
    AlertKind:
      | "stop"
      | "power"
      | "out_of_tolerance"
      | "wrong_offset"
      | "question"
      | "readjust"
      | "offset_conflict"
      | "change_tool"
      | "dress"
      | "shaft_table"
      | "cut"
      | "coolant"
      | "unstable"
      | "gauge"
      | "node_fault"
      | "silent_node"
      | "sensor"
      | "model";
    AlertResponse: "acknowledged" | "snoozed" | "done" | "escalated";
    AlertState: "open" | "snoozed" | "closed" | "acknowledged";
    Answer:
      | "zeroed"
      | "not_zeroed"
      | "cut_before"
      | "cut_after"
      | "not_keyed"
      | "mistyped"
      | "same_insert"
      | "fresh_insert"
      | "other_insert";
    AutomaticMode: "off" | "on" | "shadow";
    Axis: "X" | "Z";
    Breach:
      | "one_beyond_three_sigma"
      | "two_of_three_beyond_two_sigma"
      | "four_of_five_beyond_one_sigma"
      | "eight_on_one_side";
    Capability: {
      cp: number;
      cpk: number;
      pp: number;
      ppk: number;
    };
    Cause: "heat" | "wear" | "stock" | "sensor" | "coolant" | "unknown" | "chipping" | "setting";
    Change: {
      by: string | null;
      entered: number;
      purpose: components["schemas"]["Purpose"];
      shift_um: number;
      status: components["schemas"]["ChangeStatus"];
      time_s: number;
    };
    ChangeStatus: "checked" | "claimed" | "not_seen" | "withdrawn";
    Channel: {
      ailment: components["schemas"]["Ailment"] | null;
      fault: components["schemas"]["Fault"] | null;
      name: string;
      node: components["schemas"]["Name"] | null;
      role: components["schemas"]["Role"];
      time_s: number | null;
      unit: string | null;
      value: components["schemas"]["ChannelValue"] | null;
    };
    ChannelValue: number | boolean | string | null;
    Chart: {
      centre: number;
      lower: number;
      points: number[];
      upper: number;
    };
    Charts: {
      events_from_s: number | null;
      features: components["schemas"]["FeatureCharts"][];
      feed_load: string | null;
      power: string | null;
      temperatures: string | null;
      wear: string | null;
    };
    CheckStep: "key_in" | "measure" | "take_out" | "passed" | "failed";
    ColumnRole:
      | "name"
      | "axis"
      | "size"
      | "unit"
      | "date"
      | "time"
      | "part"
      | "serial"
      | "gauge"
      | "lot"
      | "sizes"
      | "mark";
    Columns: {
      [key: string]: components["schemas"]["ColumnRole"];
    };
    Commissioning: {
      axis: components["schemas"]["Axis"];
      enter: number;
      feature: string;
      finding: string | null;
      instruction: string;
      register: number;
      step: components["schemas"]["CheckStep"];
      turret: number;
    };
    Control: {
      make?: components["schemas"]["Make"] | null;
      max_step?: components["schemas"]["Length"] | null;
      resolution?: components["schemas"]["Length"] | null;
      reversed?: components["schemas"]["Axis"][];
      unit?: "mm" | "in" | "inch";
      x_offsets?: components["schemas"]["XOffsets"];
    };
    ControlCharts: {
      breaches: [number, components["schemas"]["Breach"]][];
      feature: string;
      html: string;
      individuals: components["schemas"]["Chart"] | null;
      means: components["schemas"]["Chart"] | null;
      proportions: components["schemas"]["Chart"] | null;
      ranges: components["schemas"]["Chart"] | null;
      residuals: components["schemas"]["Chart"];
      tolerance_um: number | null;
    };
    Counters: {
      bad_values: number;
      batches: number;
      batches_missed: number;
      records_lost: number;
      set_aside: {
        [key: string]: number;
      };
    };
    Cut: {
      force_n: number | null;
      net: number | null;
      overload: number | null;
      parts_to_learn: number;
      smallest_rise: number | null;
      state: components["schemas"]["Watching"];
      tool: number | null;
      trim: components["schemas"]["Trim"] | null;
    };
    Drawing: {
      customer?: string | null;
      feature: components["schemas"]["FeatureSetup"][];
      formerly?: string[];
      library?: boolean;
      machines?: string[];
      material?: components["schemas"]["Material"] | null;
      name: string;
      programs?: string[];
      revision?: string | null;
      version?: string;
    };
    Edge: "worn" | "chipped" | "due";
    Effect: {
      effects: string[];
      machine: components["schemas"]["Name"];
      part: string;
    };
    Effects: components["schemas"]["Effect"][];
    Error: {
      error: string;
    };
    Event: {
      action?: components["schemas"]["Action"];
      ailment?: components["schemas"]["Ailment"] | null;
      alert?: string;
      answer?: components["schemas"]["Answer"];
      axis?: components["schemas"]["Axis"];
      bad?: number;
      before_change?: boolean;
      by?: string;
      changes?: components["schemas"]["SetupChange"][];
      channel?: string;
      corrects?: string;
      cut_s?: number;
      cutting_s?: number;
      dressed?: boolean;
      dullness?: number | null;
      edge?: components["schemas"]["Edge"];
      entered?: number;
      entered_s?: number;
      event:
        | "reading"
        | "undo"
        | "response"
        | "setup"
        | "probe"
        | "offset"
        | "offset_undone"
        | "insert_change_undone"
        | "answer"
        | "setting_up"
        | "insert_change"
        | "unattended"
        | "job"
        | "lot"
        | "lot_undone"
        | "containment"
        | "handover"
        | "overload"
        | "cut"
        | "sensor"
        | "automatic"
        | "wheel"
        | "note"
        | "relearn"
        | "unused";
      fate?: components["schemas"]["Fate"];
      feature?: string | null;
      features?: string[];
      feed_multiplier?: number | null;
      flank_um?: number | null;
      force_n?: number | null;
      from_s?: number;
      gauge?: string;
      gauge_every?: number;
      good?: number;
      growing?: boolean;
      id: string;
      in_tolerance?: boolean | null;
      job?: string;
      limit?: components["schemas"]["Limit"];
      lot?: string | null;
      net?: number;
      note?: string;
      on?: boolean;
      on_target?: boolean;
      part?: number | string | null;
      parts?: number;
      parts_since_dressing?: number | null;
      purpose?: components["schemas"]["Purpose"];
      range?: string;
      ratio?: number;
      reading_s?: number;
      reason?: string;
      register?: number;
      removed?: boolean;
      residual?: number;
      response?: components["schemas"]["AlertResponse"];
      revision?: string;
      seconds?: number | null;
      serial?: string;
      shift_um?: number;
      sign?: components["schemas"]["Sign"] | null;
      size_um?: number;
      sorted?: string;
      specific_energy_j_per_mm3?: number | null;
      stage?: components["schemas"]["Stage"];
      subject?: string | null;
      target_mm?: number;
      text?: string;
      time_constant_s?: number | null;
      time_s: number;
      tip_um?: number | null;
      to_s?: number;
      tolerance_um?: number | null;
      tool?: number | null;
      trial?: boolean;
      turret?: number;
      undated?: boolean;
      unit?: components["schemas"]["Unit"];
      value?: number | null;
      voided?: components["schemas"]["Voided"];
      voids?: string;
      why?: string | null;
    };
    Fate: "accepted" | "held" | "step" | "too_old" | "impossible";
    Fault:
      | "timeout"
      | "disconnected"
      | "refused"
      | "garbled"
      | "open"
      | "shorted"
      | "out_of_range"
      | "unsettled"
      | "invalid";
    Feature: {
      advised: boolean;
      aim_um: number;
      axis: components["schemas"]["Axis"];
      drift_um_per_h: number | null;
      heat_um: number | null;
      holding: boolean;
      kind: components["schemas"]["Kind"];
      known_causes: ("heat" | "wear")[];
      label: string;
      last_reading: components["schemas"]["LastReading"] | null;
      limit?: components["schemas"]["Limit"];
      name: string;
      offset_name: string;
      parts_to_offset: number | null;
      parts_to_reading: number | null;
      ppk: number | null;
      quality: components["schemas"]["Quality"] | null;
      register: number;
      rule: components["schemas"]["Rule"];
      scatter_um: number | null;
      scrap_risk: number | null;
      sd_um: number | null;
      seconds_to_offset: number | null;
      seconds_to_reading: number | null;
      setting_up: boolean;
      shaft: components["schemas"]["Shaft"] | null;
      size_um: number | null;
      target_mm: number;
      tolerance_um: number | null;
      tool: number;
      turret: number;
      wear_um: number | null;
    };
    FeatureCharts: {
      causes: string;
      name: string;
      size: string;
    };
    FeatureHold: {
      automatic: boolean;
      chance: number | null;
      likely_parts: number | null;
      likely_s: number | null;
      name: string;
    };
    FeatureSetup: {
      advise?: boolean | null;
      axis?: components["schemas"]["Axis"] | null;
      characteristic?: string | null;
      cut_length?: components["schemas"]["Length"] | null;
      delay?: components["schemas"]["Quantity"] | null;
      delay_parts?: number | null;
      feed?: components["schemas"]["Length"] | null;
      fit?: string | null;
      formerly?: string[];
      gain?: number | null;
      gauge_every?: number | null;
      gauge_within?: components["schemas"]["Quantity"] | null;
      gauge_zero?: components["schemas"]["Length"] | null;
      kind: components["schemas"]["Kind"];
      limit?: components["schemas"]["Limit"] | null;
      lower?: components["schemas"]["Length"] | null;
      name: string;
      nominal?: components["schemas"]["Length"];
      ppk?: number | null;
      register?: number | null;
      rule?: components["schemas"]["RuleSetup"] | null;
      sample?: number | null;
      shaft?: components["schemas"]["ShaftSetup"] | null;
      spindle?: components["schemas"]["Spindle"] | null;
      target?: components["schemas"]["Length"] | null;
      tool?: number;
      upper?: components["schemas"]["Length"] | null;
    };
    FeatureState: {
      capability?: components["schemas"]["Capability"];
      heat_um: number;
      name: string;
      reserve_um?: number;
      scrap_risk: number | null;
      sd_um: number;
      size_um: number;
      target_mm?: number;
      tolerance_um: number | null;
      wear_um: number;
    };
    GaugeFile: {
      layout: "asks" | "read" | null;
      left_out: {
        [key: string]: number;
      };
      name: string;
      notes: string[];
      problem: string | null;
      rows: number;
      stray: boolean;
      taken: number;
      waiting: number;
      written_s: number;
    };
    GaugeRoom: {
      files: components["schemas"]["GaugeFile"][];
      ignored: string[];
      problem: string | null;
      unmatched: string[];
      values: {
        [key: string]: components["schemas"]["GaugeValue"][];
      };
    };
    GaugeValue: {
      unit: string | null;
      value: number;
    };
    Grinder: {
      dullness: number | null;
      feed_multiplier: number | null;
      parts_since_dressing: number | null;
      specific_energy_j_per_mm3: number | null;
      time_constant_s: number | null;
    };
    History: {
      events: components["schemas"]["Event"][];
      events_from_s: number | null;
      pulses: components["schemas"]["Pulse"][];
    };
    Hold: {
      actions: components["schemas"]["HoldAction"][];
      calls_after_parts: number | null;
      calls_after_s: number | null;
      can_stop: boolean;
      features: components["schemas"]["FeatureHold"][];
      parts: number | null;
      stops_after_parts: number | null;
      stops_after_s: number | null;
      until_s: number;
    };
    HoldAction: {
      axis?: components["schemas"]["Axis"];
      enter?: number;
      features?: string[];
      kind: "change_tool" | "gauge" | "readjust";
      offset_name?: string;
      register?: number;
      text: string;
      tool?: number;
      turret?: number;
    };
    ImportedPart: {
      change: "new" | "changed" | "same";
      part: components["schemas"]["Part"];
    };
    Insert: {
      insert_parts: number;
      job: string;
      life_basis: components["schemas"]["LifeBasis"] | null;
      life_parts: components["schemas"]["Life"] | null;
      machine: components["schemas"]["Name"];
      running: boolean;
      seconds_left: number | null;
      tool: number;
    };
    Kind: "bore" | "outer" | "length" | "depth" | "width" | "other";
    LastReading: {
      fate: components["schemas"]["Fate"];
      part: number | null;
      size_um: number;
      time_s: number;
      trial: boolean;
    };
    Laying: {
      columns?: components["schemas"]["Columns"] | null;
      file: string;
      header?: string[] | null;
      labels?: components["schemas"]["RowLabels"] | null;
    };
    LayoutPreview: {
      columns: components["schemas"]["Columns"];
      header: string[];
      headers: string[][];
      labels: components["schemas"]["RowLabels"];
      left_out: {
        [key: string]: number;
      };
      problem: string | null;
      rows: string[][];
      sizes: components["schemas"]["PreviewSize"][];
    };
    Ledger: {
      axis: components["schemas"]["Axis"];
      changes: components["schemas"]["Change"][];
      commissioned: boolean;
      insert_heat: number;
      insert_total: number;
      insert_wear: number;
      offset_name: string;
      register: number;
      shown: number | null;
      tool: number;
      turret: number;
      undoable: boolean;
    };
    Length: string;
    Life: {
      high: number;
      low: number;
      median: number;
    };
    LifeBasis: "wear" | "count" | "habit";
    Limit: "go_no_go" | "max" | "min";
    Link: {
      bad_topics: number;
      connected: boolean;
      dropped_in: number;
      dropped_out: number;
      other_version: number;
      too_fast: number;
    };
    Load: {
      channel: string;
      flank_sd_um_per_percent: number;
      flank_um_per_percent: number;
      over_fresh_percent: number;
      rise_percent: number;
      tells: boolean;
    };
    Logged: {
      by: string | null;
      detail: string;
      event: components["schemas"]["Event"] | null;
      lot: string | null;
      machine: components["schemas"]["Name"];
      subject: string;
      time_s: number;
      unit: components["schemas"]["Unit"];
      what: string;
    };
    Lot: {
      from_s: number;
      lot: string;
      part: string;
      revision?: string;
      to_s: number | null;
    };
    Machine: {
      alerts: components["schemas"]["Alert"][];
      automatic: components["schemas"]["AutomaticMode"];
      catching_up: boolean;
      channels: components["schemas"]["Channel"][];
      commissioning: components["schemas"]["Commissioning"] | null;
      counters: components["schemas"]["Counters"];
      decimals: number;
      event_id?: string;
      features: components["schemas"]["Feature"][];
      gauge_room: components["schemas"]["GaugeRoom"] | null;
      grinder: components["schemas"]["Grinder"] | null;
      handover: components["schemas"]["Event"] | null;
      job: string | null;
      ledgers: components["schemas"]["Ledger"][];
      lot: string | null;
      mailbox: boolean;
      name: components["schemas"]["Name"];
      nodes: components["schemas"]["Node"][];
      note: string | null;
      now_s: number;
      offset_pending: boolean;
      part_period_s: number | null;
      parts: number;
      parts_to_offset: number | null;
      parts_to_reading: number | null;
      parts_to_tool_change: number | null;
      power: components["schemas"]["Power"] | null;
      setting_up: boolean;
      suspects: "open" | "held" | "sorted" | null;
      time_s: number;
      tools: components["schemas"]["Tool"][];
      unattended_until_s: number | null;
      undoable: string | null;
      unit: components["schemas"]["Unit"];
      unused: {
        [key: string]: {
          [key: string]: number;
        };
      };
      unwatched: string[];
      warmth: components["schemas"]["Warmth"] | null;
      zeroes_wear: boolean | null;
    };
    Make: "fanuc" | "haas" | "okuma" | "mazak" | "siemens" | "linuxcnc" | "citizen" | "star";
    Material:
      | "steel"
      | "cast_iron"
      | "aluminium"
      | "brass"
      | "bronze"
      | "copper"
      | "titanium"
      | "nickel_alloy"
      | "acetal"
      | "stainless"
      | "aluminum";
    Meaning: {
      fit: string | null;
      limit?: components["schemas"]["Limit"];
      lower: components["schemas"]["Length"] | null;
      nominal: components["schemas"]["Length"];
      understood: string;
      unit: components["schemas"]["Unit"];
      upper: components["schemas"]["Length"] | null;
    };
    Name: string;
    Node: {
      clock_error_s: number | null;
      name: components["schemas"]["Name"];
      quiet_s: number;
      silent: boolean;
    };
    Outcome: "done" | "cleared";
    Outlet: {
      error: string | null;
      rejected: number;
    };
    Part: {
      customer?: string | null;
      feature: components["schemas"]["FeatureSetup"][];
      formerly?: string[];
      library?: boolean;
      material?: components["schemas"]["Material"] | null;
      name: string;
      programs?: string[];
      revision?: string | null;
    };
    PartEdit: {
      part: components["schemas"]["Part"];
      version?: string | null;
    };
    Person: string;
    Power: {
      channel: string;
      cuts: components["schemas"]["Cut"][];
      sees: components["schemas"]["Reach"];
      unit: string;
    };
    PreviewSize: {
      characteristic: string;
      feature: string | null;
      in_tolerance: boolean | null;
      limits_um: number[] | null;
      part: string | null;
      size_um: number | null;
      value: number;
    };
    Pulse: [number, components["schemas"]["State"]];
    Purpose: "setup" | "heat" | "wear" | "take_back" | "zeroed";
    Quality: {
      capability: components["schemas"]["Capability"] | null;
      good_probability: number;
      readings: number;
      reserve_um: number;
      seconds_to_risk: number | null;
      stable: boolean | null;
    };
    Quantity: string;
    Reach: {
      fast_overload: boolean;
      level: boolean;
      refresh_s: number | null;
      ripple: boolean;
    };
    Right: "view" | "operate" | "setup";
    Role:
      | "coolant_pressure"
      | "temperature"
      | "power"
      | "load"
      | "speed"
      | "gauge"
      | "flank_probe"
      | "tip_probe"
      | "cycle"
      | "parts"
      | "tool"
      | "insert_change"
      | "execution"
      | "program"
      | "dressing"
      | "coolant_temperature"
      | "trip"
      | "offsets"
      | "other"
      | "wear_offset"
      | "lot"
      | "feed_load";
    RowLabels: {
      [key: string]: boolean;
    };
    Rule: "predictive" | "small_step" | "large_step" | "by_count" | "running_average";
    RuleSetup: {
      dead_band?: components["schemas"]["Length"] | null;
      kind: components["schemas"]["Rule"];
      parts?: number | null;
      per_part?: components["schemas"]["Length"] | null;
      readings?: number | null;
      step?: components["schemas"]["Length"] | null;
      warning?: number | null;
    };
    Run: {
      from_s: number;
      part: string;
      revision?: string;
      to_s: number | null;
    };
    Setup: {
      control: components["schemas"]["Control"];
      parts: components["schemas"]["Part"][];
      signs: string[];
      tools: components["schemas"]["ToolSetup"][];
      versions: {
        [key: string]: string;
      };
    };
    SetupChange: {
      feature?: string;
      key: string;
      new: string | null;
      old: string | null;
    };
    Severity: "info" | "warning" | "critical";
    Shaft: {
      error_um: number | null;
      stations: components["schemas"]["Station"][];
      wear_um: number;
    };
    ShaftSetup: {
      force: components["schemas"]["Quantity"];
      head: components["schemas"]["Quantity"];
      length: components["schemas"]["Length"];
      modulus?: components["schemas"]["Quantity"] | null;
      renew_at?: components["schemas"]["Length"] | null;
      tail?: components["schemas"]["Quantity"] | null;
    };
    Sign: "overload" | "dull" | "broken" | "missing" | "heavy" | "ripple";
    Size: {
      name: string;
      sd_um: number | null;
      size_um: number | null;
      tolerance_um: number | null;
    };
    Spindle: "main" | "sub";
    Stage: "sent" | "applied" | "shadow" | "deferred" | "failed" | "unconfirmed";
    State: {
      alert: [components["schemas"]["Severity"], string] | null;
      channels: [string, components["schemas"]["Role"], number][];
      features: components["schemas"]["FeatureState"][];
      grain_s: number;
      job: string | null;
      parts: number;
      parts_to_offset: number | null;
      parts_to_tool_change: number | null;
      tools: components["schemas"]["ToolState"][];
    };
    Station: {
      at: number;
      correction_um: number;
      z_mm: number;
    };
    Status: {
      access: components["schemas"]["Access"];
      backup_error: string | null;
      contested: components["schemas"]["Name"][];
      damaged: string[];
      database_error: string | null;
      gauge_rooms: {
        [key: string]: string;
      };
      mqtt: components["schemas"]["Link"];
      outlets: {
        [key: string]: components["schemas"]["Outlet"];
      };
      signed_in: boolean;
      version: string;
      you: components["schemas"]["Visitor"];
    };
    SuspectCause: "bad_reading" | "missed_check" | "unknown_size" | "cut_fault" | "by_hand" | "cleared";
    SuspectPart: {
      chance_bad: number | null;
      cut_s: number;
      in_tolerance: boolean | null;
      part: number;
    };
    SuspectRange: {
      acts: components["schemas"]["Act"][];
      bad: number | null;
      cause: components["schemas"]["SuspectCause"];
      count: number | null;
      feature: string | null;
      first_part: number | null;
      from_s: number;
      good: number | null;
      growing: boolean;
      id: string;
      job: string | null;
      last_part: number | null;
      lots: string[];
      parts?: components["schemas"]["SuspectPart"][];
      reason: string;
      state: components["schemas"]["SuspectState"];
      text: string;
      to_s: number;
    };
    SuspectState: "open" | "held" | "sorted" | "released" | "set_up";
    Suspects: {
      after_s: number;
      first_part: number | null;
      last_part: number | null;
    };
    Tile: {
      alerts: components["schemas"]["Alert"][];
      catching_up: boolean;
      decimals: number;
      features: components["schemas"]["Size"][];
      grinder: components["schemas"]["Grinder"] | null;
      job: string | null;
      lot: string | null;
      name: components["schemas"]["Name"];
      nodes: components["schemas"]["Node"][];
      parts_to_offset: number | null;
      parts_to_tool_change: number | null;
      suspects: "open" | "held" | "sorted" | null;
      unattended_until_s: number | null;
    };
    Tool: {
      flank_sd_um: number | null;
      flank_um: number | null;
      in_use: boolean;
      insert_parts: number;
      insert_unconfirmed: boolean;
      life_basis: components["schemas"]["LifeBasis"] | null;
      life_parts: components["schemas"]["Life"] | null;
      loads: components["schemas"]["Load"][];
      number: number;
      sister_of: number | null;
      standing_by: boolean;
      undoable: boolean;
      usual_parts: number | null;
      wear_limit_um: number;
      work: components["schemas"]["Work"];
      zeroed: boolean | null;
    };
    ToolSetup: {
      clearance?: components["schemas"]["Quantity"] | null;
      life_parts?: number | null;
      number: number;
      parts?: string[];
      register?: number | null;
      setter_writes_offset?: boolean;
      sister_of?: number | null;
      turret?: number | null;
      wear_limit?: components["schemas"]["Length"] | null;
      wear_per_km?: components["schemas"]["Length"] | null;
    };
    ToolState: {
      flank_um: number;
      life_parts: number | null;
      limit_um: number;
      number: number;
    };
    Trim: {
      feed: number;
      speed: number;
    };
    Unit: "mm" | "in";
    User: {
      badge: boolean;
      in_file: boolean;
      language: string | null;
      may: components["schemas"]["Right"];
      name: string;
      password: boolean;
      pin: boolean;
    };
    Visitor: {
      language?: string;
      may: components["schemas"]["Right"];
      name: string;
    };
    Voided: {
      by: string | null;
      reason: string | null;
      time_s: number;
    };
    Warmth: "resting" | "warming" | "warm";
    Watching: "learning" | "watched" | "too_light";
    Week: {
      bad_parts: number;
      from_s: number;
      lowest_of: string | null;
      lowest_ppk: number | null;
      median_ppk: number | null;
      offsets: number;
      parts: number;
      readings: number;
      to_s: number;
    };
    Work: "parts" | "time" | "path" | "tool_time" | "cutting_time";
    XOffsets: "diameter" | "radius";
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type Access = components["schemas"]["Access"];
export type Act = components["schemas"]["Act"];
export type Action = components["schemas"]["Action"];
export type Address = components["schemas"]["Address"];
export type Ailment = components["schemas"]["Ailment"];
export type Alert = components["schemas"]["Alert"];
export type AlertKind = components["schemas"]["AlertKind"];
export type AlertResponse = components["schemas"]["AlertResponse"];
export type AlertState = components["schemas"]["AlertState"];
export type Answer = components["schemas"]["Answer"];
export type AutomaticMode = components["schemas"]["AutomaticMode"];
export type Axis = components["schemas"]["Axis"];
export type Breach = components["schemas"]["Breach"];
export type Capability = components["schemas"]["Capability"];
export type Cause = components["schemas"]["Cause"];
export type Change = components["schemas"]["Change"];
export type ChangeStatus = components["schemas"]["ChangeStatus"];
export type Channel = components["schemas"]["Channel"];
export type ChannelValue = components["schemas"]["ChannelValue"];
export type Chart = components["schemas"]["Chart"];
export type Charts = components["schemas"]["Charts"];
export type CheckStep = components["schemas"]["CheckStep"];
export type ColumnRole = components["schemas"]["ColumnRole"];
export type Columns = components["schemas"]["Columns"];
export type Commissioning = components["schemas"]["Commissioning"];
export type Control = components["schemas"]["Control"];
export type ControlCharts = components["schemas"]["ControlCharts"];
export type Counters = components["schemas"]["Counters"];
export type Cut = components["schemas"]["Cut"];
export type Drawing = components["schemas"]["Drawing"];
export type Edge = components["schemas"]["Edge"];
export type Effect = components["schemas"]["Effect"];
export type Effects = components["schemas"]["Effects"];
export type Error = components["schemas"]["Error"];
export type Event = components["schemas"]["Event"];
export type Fate = components["schemas"]["Fate"];
export type Fault = components["schemas"]["Fault"];
export type Feature = components["schemas"]["Feature"];
export type FeatureCharts = components["schemas"]["FeatureCharts"];
export type FeatureHold = components["schemas"]["FeatureHold"];
export type FeatureSetup = components["schemas"]["FeatureSetup"];
export type FeatureState = components["schemas"]["FeatureState"];
export type GaugeFile = components["schemas"]["GaugeFile"];
export type GaugeRoom = components["schemas"]["GaugeRoom"];
export type GaugeValue = components["schemas"]["GaugeValue"];
export type Grinder = components["schemas"]["Grinder"];
export type History = components["schemas"]["History"];
export type Hold = components["schemas"]["Hold"];
export type HoldAction = components["schemas"]["HoldAction"];
export type ImportedPart = components["schemas"]["ImportedPart"];
export type Insert = components["schemas"]["Insert"];
export type Kind = components["schemas"]["Kind"];
export type LastReading = components["schemas"]["LastReading"];
export type Laying = components["schemas"]["Laying"];
export type LayoutPreview = components["schemas"]["LayoutPreview"];
export type Ledger = components["schemas"]["Ledger"];
export type Length = components["schemas"]["Length"];
export type Life = components["schemas"]["Life"];
export type LifeBasis = components["schemas"]["LifeBasis"];
export type Limit = components["schemas"]["Limit"];
export type Link = components["schemas"]["Link"];
export type Load = components["schemas"]["Load"];
export type Logged = components["schemas"]["Logged"];
export type Lot = components["schemas"]["Lot"];
export type Machine = components["schemas"]["Machine"];
export type Make = components["schemas"]["Make"];
export type Material = components["schemas"]["Material"];
export type Meaning = components["schemas"]["Meaning"];
export type Name = components["schemas"]["Name"];
export type Node = components["schemas"]["Node"];
export type Outcome = components["schemas"]["Outcome"];
export type Outlet = components["schemas"]["Outlet"];
export type Part = components["schemas"]["Part"];
export type PartEdit = components["schemas"]["PartEdit"];
export type Person = components["schemas"]["Person"];
export type Power = components["schemas"]["Power"];
export type PreviewSize = components["schemas"]["PreviewSize"];
export type Pulse = components["schemas"]["Pulse"];
export type Purpose = components["schemas"]["Purpose"];
export type Quality = components["schemas"]["Quality"];
export type Quantity = components["schemas"]["Quantity"];
export type Reach = components["schemas"]["Reach"];
export type Right = components["schemas"]["Right"];
export type Role = components["schemas"]["Role"];
export type RowLabels = components["schemas"]["RowLabels"];
export type Rule = components["schemas"]["Rule"];
export type RuleSetup = components["schemas"]["RuleSetup"];
export type Run = components["schemas"]["Run"];
export type Setup = components["schemas"]["Setup"];
export type SetupChange = components["schemas"]["SetupChange"];
export type Severity = components["schemas"]["Severity"];
export type Shaft = components["schemas"]["Shaft"];
export type ShaftSetup = components["schemas"]["ShaftSetup"];
export type Sign = components["schemas"]["Sign"];
export type Size = components["schemas"]["Size"];
export type Spindle = components["schemas"]["Spindle"];
export type Stage = components["schemas"]["Stage"];
export type State = components["schemas"]["State"];
export type Station = components["schemas"]["Station"];
export type Status = components["schemas"]["Status"];
export type SuspectCause = components["schemas"]["SuspectCause"];
export type SuspectPart = components["schemas"]["SuspectPart"];
export type SuspectRange = components["schemas"]["SuspectRange"];
export type SuspectState = components["schemas"]["SuspectState"];
export type Suspects = components["schemas"]["Suspects"];
export type Tile = components["schemas"]["Tile"];
export type Tool = components["schemas"]["Tool"];
export type ToolSetup = components["schemas"]["ToolSetup"];
export type ToolState = components["schemas"]["ToolState"];
export type Trim = components["schemas"]["Trim"];
export type Unit = components["schemas"]["Unit"];
export type User = components["schemas"]["User"];
export type Visitor = components["schemas"]["Visitor"];
export type Voided = components["schemas"]["Voided"];
export type Warmth = components["schemas"]["Warmth"];
export type Watching = components["schemas"]["Watching"];
export type Week = components["schemas"]["Week"];
export type Work = components["schemas"]["Work"];
export type XOffsets = components["schemas"]["XOffsets"];
export type $defs = Record<string, never>;
export type operations = Record<string, never>;
