# wear offset: 磨耗补偿 (its column: 磨耗); offset: 刀补; add: 加上; key in: 输入; enter (on the page): 录入; zero: 清零
# wear: 磨损; flank wear: 后刀面磨损; heat: 热变形; drift: 漂移; chatter: 振刀; chipping: 崩刃; runout: 跳动
# insert: 刀片; tool: 刀具; sister tool: 姊妹刀; turret: 刀塔; tool probe: 对刀仪; dress: 修整
# job: 任务; part (one piece): 工件, 件; part (a part number): 零件; lot: 批次; run: 一轮生产; revision: 版本
# feature: 检测项; characteristic: 特性; reading: 测量值; to gauge: 测量; gauge: 量具; go/no-go gauge: 通止规; gauge room: 计量室
# upper, lower limit: 上限, 下限; middle: 公差中值; target: 目标值; out of tolerance: 超差; good, bad: 合格, 不合格; fit: 公差带代号
# suspect parts: 可疑品; hold: 隔离; sort: 挑选; release: 放行; void: 作废; undo: 撤销; put right: 更正
# operator: 操作员; setter: 调机员; setting up: 调机; setup: 设置; trial cut: 试切; commissioning: 验证
# control: 数控系统; node: 节点; daemon: 服务程序; channel: 通道; mailbox: 信箱; library: 零件库
# advice: 建议; alert: 提醒; alarm: 报警; log: 日志; entry: 记录

language-name = 中文
decimal-mark = .
between-sentences = { "" }
between-items = { "、" }
between-sizes = { "、" }
between-clauses = { "；" }
between-all = { " 和 " }
between-choices = { " 或 " }

parts = { $count } 件
seconds = { $count } 秒
minutes = { $count } 分钟
hours = { $count } 小时
tool-of-turret = { $tool }（刀塔 { $turret }）

cancel = 取消
close = 关闭
enter = 确定
is-that-right = 确认无误吗？

alert-kind =
    { $kind ->
        [stop] 已请求停机
        [out_of_tolerance] 超差
        [wrong_offset] 刀补输错
        [question] 请回答
        [readjust] 改刀补
        [offset_conflict] 刀补无法兼顾
        [change_tool] 换刀片
        [gauge] 测量
        [silent_node] 无数据
        [node_fault] 检查节点
        [power] 停机
        [cut] 检查切削
        [coolant] 切削液
        [unstable] 尺寸不稳
        [sensor] 传感器故障
        [model] 检查设置
        [dress] 修整砂轮
       *[shaft_table] 导入修正表
    }
heading-cause =
    { $cause ->
        [heat] 热变形
        [wear] 磨损
        [chipping] 崩刃
        [stock] 毛坯
        [sensor] 传感器或量具
        [coolant] 切削液
        [setting] 对刀
       *[unknown] 原因不明
    }
heading-state =
    { $state ->
        [acknowledged] 已看到
        [snoozed] 已推迟
       *[closed] 已关闭
    }
heading-overdue = 已逾期
heading-stale = 依据旧数据

sensor-fault =
    { $fault ->
        [timeout] 超时
        [disconnected] 连接断开
        [refused] 请求被拒
        [garbled] 乱码
        [open] 断路
        [shorted] 短路
        [out_of_range] 超量程
        [unsettled] 未稳定
        [missing] 无数值
        [frozen] 数值卡死
        [jumping] 数值跳变
        [noisy] 噪声大
       *[invalid] 无效
    }

author =
    { $key ->
        [operator] 操作员
        [the_control] 数控系统
        [the_configuration_file] 配置文件
        [the_gauge_room] 计量室
       *[person] { $name }
    }
