shop-needy = { $total } 台机床中有 { $count } 台需要处理
shop-inserts = 刀片
shop-log = 日志
shop-parts = 零件
shop-users = 用户
shop-add-machine = 添加机床
shop-empty = 还没有机床。
shop-empty-begin = 添加一台车床，按图纸录入一个零件，再测量一件。没有传感器也能开始。
shop-empty-ask = 有调机权限的人可以在这里添加。
shop-add-offset = { $offset }：加上 { $amount }
shop-more-alerts = 另有 { $count } 条
shop-alone-until = 无人值守至 { $time }
shop-suspects = { $state }：可疑品
shop-size-unknown = { $feature }：未知
shop-size = { $feature }：{ $change }
shop-next-feed = 下一件进给
machine-next-offset = 下次改刀补
machine-next-insert = 下次换刀片

machine-to-shop = 车间
machine-lot-named = 批次 { $lot }
machine-enter-reading = 录入测量值
machine-changed-offset = 我改了刀补
machine-changed-insert = 我换了刀片
machine-job = 任务和零件
machine-lot = 批次
machine-other = 留言、结果或隔离
hold-title = 尺寸稳得住吗？
machine-report = 报告
machine-log = 日志
machine-qr-code = 二维码
machine-other-title = 要记录什么？
machine-other-note = 给下一班留言
machine-other-result = 先前工件的结果
machine-other-hold = 隔离其他工件
machine-span-shift = 班
machine-span-day = 天
machine-span-week = 周
machine-span-month = 月
machine-too-many-events = 测量值和刀补太多，{ $time } 之前的无法显示。
machine-tools = 刀具
machine-temperatures = 温度
machine-spindle = 主轴
machine-feed-axis = 进给轴

machine-only-checked = 只判合格与否
machine-only-watched = 只监控
machine-verdict =
    { $passed ->
        [yes] 合格
       *[no] 不合格
    }
machine-checked-ago = { $span }前检验
machine-next-check = 下次检验
machine-not-checked = 还没检验过。
machine-not-measured = 还没测量过。
machine-size-now = 当前尺寸（推算）
machine-gauged-ago = { $span }前测量
machine-next-reading = 下次测量
machine-causes = { $causes }。

machine-sensors = 传感器
machine-faults = { $count } 个有故障
machine-no-faults = 无故障
machine-every-signal = 全部信号（{ $count }）
machine-sensor-good = 正常
machine-signal-flag =
    { $on ->
        [yes] 是
       *[no] 否
    }
machine-unused = 已发来但未采用

instruction-add = 加上
instruction-new-value = 新值：{ $value }
instruction-done = 已完成
instruction-entered-other = 我输入了别的值
instruction-which-amount = 你输入的是哪个？
instruction-advice-changed = 建议刚刚变了。
instruction-other-amount = 别的值
instruction-snooze = 稍后提醒
instruction-snooze-title = 多久后提醒
instruction-snoozed = { $span }后再提醒。
instruction-noted = 已记录。
instruction-offset-noted = 已记录 { $offset }。
instruction-on-my-way = 我马上到
instruction-enter-reading = 录入测量值
instruction-enter-next-reading = 录入下一个测量值
instruction-run-again = 恢复运行
instruction-seen = 已看到
instruction-normal-now = 现在这样算正常
instruction-answer-entry =
    { $verb ->
        [confirm] 对“{ $action }”的答复“已完成”
        [acknowledge] 对“{ $action }”的答复“已看到”
       *[snooze] 对“{ $action }”的答复“稍后提醒”
    }
instruction-no-job = 按图纸录入一个零件并开始任务，才会有建议。
instruction-enter-part = 录入零件
instruction-parts-counted = 已计件数
instruction-stale = { $why }。这里的尺寸和建议已过时。

why-title = 为什么？
why-drawing = 正在绘图…
why-failed = 未能取得图表。请关闭后重试。
why-chart-key = 0 是公差中值。圆点是你的测量值，叉号是不合格件（试切件除外）。实线是 Lathewatch 推算的尺寸，阴影是它的不确定范围。虚线是预测。从上到下的点线表示一次改刀补。
why-not-measured = 此项还没测量过。
why-last-measured = 上次测得
why-after-offset = 这次改刀补后
why-target = 目标值
why-middle = 公差中值
why-wear = 各刀片的磨损
why-spindle-load = 主轴负载
why-cutting-load = 切削负载
why-load-of-tool = { $tool }：{ $sentence }

readings-pick-title = 你测的是哪一项？
readings-pick-all = 全部，逐项录入
readings-any-title = 测量值
readings-any-hint = 会记到尺寸相符的检测项上。
readings-none-near = 此任务没有接近这个尺寸的检测项。
readings-which-feature = 哪一项测得 { $size }？
readings-hint =
    { $unit ->
        [in] 你测得的尺寸，单位为英寸。
       *[mm] 你测得的尺寸，单位为 mm。
    }
readings-on-target = 正好在目标值
readings-check-title = { $feature } 检验合格吗？
readings-check-passed = 合格
readings-check-failed = 不合格
readings-cut-earlier = 上次改刀补或换刀片之前加工的
readings-same-part = 同一件重测
readings-warm = 工件还是热的
readings-warm-at = 工件温度 { $temperature }
readings-warmth-title = 工件温度是多少？
readings-warmth-hint = 测量时的工件温度，单位为 { $unit }。
readings-identity = 序列号、量具
readings-identity-part = 工件 { $number }
readings-identity-gauge = 量具 { $gauge }
readings-identity-title = 哪一件？用的哪个量具？
readings-serial = 序列号
readings-count = 工件计数号
readings-count-empty = 刚加工完的一件
readings-gauge = 量具
readings-gauge-example = 如 M-17
readings-gauge-kept = 这台平板会记住此检测项所用的量具。
readings-back = 返回填尺寸
readings-doubt =
    { $why ->
        [out] { $feature }：{ $size } 已超差。
       *[far] { $feature }：{ $size } 与预期相差很大。
    }
readings-doubt-limit = 极限尺寸是 { $size }。
readings-doubt-expected = 预期约为 { $size }。
readings-doubt-confirm = 对，测得的就是这个数
readings-replace-title = 是同一件吗？
readings-replace-lead = { $feature } 的上次测量值是 { $size }，测于 { $span }前。它将不再计入。
readings-replace = 对，替换掉 { $size }
readings-was-on-target = 正好在目标值
readings-entry = { $feature }：{ $result }
readings-taken =
    { $named ->
        [yes]
            { $warm ->
                [yes]
                    { $replaced ->
                        [yes] { $reading }，量具 { $gauge }，冷却后为 { $cold }，已替换上次测量值
                       *[no] { $reading }，量具 { $gauge }，冷却后为 { $cold }
                    }
               *[no]
                    { $replaced ->
                        [yes] { $reading }，量具 { $gauge }，已替换上次测量值
                       *[no] { $reading }，量具 { $gauge }
                    }
            }
       *[no]
            { $warm ->
                [yes]
                    { $replaced ->
                        [yes] { $reading }，冷却后为 { $cold }，已替换上次测量值
                       *[no] { $reading }，冷却后为 { $cold }
                    }
               *[no]
                    { $replaced ->
                        [yes] { $reading }，已替换上次测量值
                       *[no] { $reading }
                    }
            }
    }
readings-too-old = { $taken }。这一件说明不了当前的尺寸：请测量下一件。
readings-undo = 撤销 { $feature } 的测量值：{ $result }
readings-undone = { $feature } 的测量值已撤销。

claims-which-offset = 你改了哪个刀补？
claims-offset-entry = { $offset }：{ $amount }
claims-offset-undo = 撤销：没有输入 { $amount }
claims-offset-undone = { $amount } 不再计入。不要为此输入任何数。
claims-which-insert = 你换了哪个刀片？
claims-insert-title = { $tool }：你把磨耗补偿清零了吗？
claims-edge-question = 先说说，旧刀刃怎么样？
claims-edge =
    { $edge ->
        [worn] 已磨损
        [chipped] 崩刃
       *[due] 只是到期
    }
claims-zero-question = 磨耗补偿呢？如果你没换这个刀片，请点“取消”。
claims-zeroed =
    { $zeroed ->
        [yes]
            { $usual ->
                [yes] 我清零了（和平时一样）
               *[no] 我清零了
            }
       *[no]
            { $usual ->
                [yes] 我没动它（和平时一样）
               *[no] 我没动它
            }
    }
claims-insert-noted = { $tool } 换了新刀片。
claims-insert-entry = { $tool } 换刀片
claims-insert-undo = 撤销 { $tool } 换刀片
claims-insert-undone = { $tool } 用的仍是旧刀片。
claims-correct-zeroing =
    { $zeroed ->
        [yes] 更正：{ $tool } 的磨耗补偿其实已清零
       *[no] 更正：{ $tool } 的磨耗补偿其实没有清零
    }
entries-twice = 做了两次？
claims-already-counted = 已经计入：{ $what }。
entries-second-time = 确实又做了一次
claims-answer =
    { $answer ->
        [cut_before] 这一件是改动之前加工的
        [not_keyed] 没有输入
        [cut_after] 已经改了，这一件是之后加工的
        [mistyped] 我把测量值录错了
        [zeroed] 我清零了
        [not_zeroed] 我没动它
       *[other] { $answer }
    }
claims-mistyped = 那个测量值已撤销。请录入正确的值。
claims-button-entry = “{ $label }”
claims-station =
    { $answer ->
        [same_insert] 还是原来那个
        [fresh_insert] 新刀片
       *[other_insert] 另一个用过的
    }
claims-take-over = 现在用 { $tool } 加工
claims-taken-over = 建议现在针对 { $tool }。
claims-end-set-up = 结束调机
claims-set-up-ended = 测量值恢复计入。

entries-was-saved = { $entry } 已保存，只是当时没收到响应。
entries-same = 这就是同一条记录
entries-nothing-more = 没有再录入别的内容。
entries-is-saved = { $entry } 已保存。
entries-fate =
    { $fate ->
        [not_saved] 这一条没有保存
        [saved] 这一条已保存，只是当时没收到响应。不要重复录入
       *[in_doubt] 这一条可能没有保存
    }
entries-entered-ago = { $entry }，录入于 { $span }前。
entries-refused = 被拒绝：{ $why }。
entries-understood = 明白
entries-send-again = 重新发送
entries-discard = 丢弃
entries-undo-reason = 在录入处撤销

hold-back-when = 什么时候有人回来？
hold-needs-time = 请填写有人回来的时间。
hold-column-size = 尺寸
hold-column-chance = 到 { $time } 全部合格
hold-column-safe = 90% 把握
hold-not-measured = 未测量
hold-nearly-sure = 高于 99%
hold-nearly-none = 低于 1%
hold-automatic = 自动
hold-safe-throughout = 全程
hold-safe-never = 现在就达不到
hold-safe-until = 到 { $time }
hold-safe-for-parts = 到 { $time }，共 { $count } 件
hold-away = 距现在 { $span }。单件加工时间未知，按 2 分钟计。
hold-away-parts = 距现在 { $span }，如果不停机，约加工 { $count } 件。
hold-no-call = 预计不需要叫人来测量。
hold-call = { $time } 前后会叫人来测量。
hold-call-after-parts = { $time } 前后（约 { $count } 件后）会叫人来测量。
hold-called = 已经叫人来测量。
hold-cannot-stop = 这台车床没有设置成为此自动停机。
hold-no-stop = 预计不会停机。
hold-stop = { $time } 前后会请求车床停机。
hold-stop-after-parts = { $time } 前后（约 { $count } 件后）会请求车床停机。
hold-must-stop = 有测量值之前，车床必须停机。
hold-before-you-go = 离开之前
hold-make-offset = 改一次刀补，点下面的按钮后会显示。
hold-leave = 到那时为止无人值守
hold-left-until = 无人值守至 { $time }
hold-back = 我回来了

ledger-title = 刀补
ledger-total = 本刀片累计：{ $total }（磨损 { $wear }，热变形 { $heat }）
ledger-empty = 还没有改动。
ledger-earlier = 更早的改动
ledger-ago = { $span }前
ledger-purpose =
    { $purpose ->
        [setup] 调机
        [heat] 热变形
        [wear] 磨损
        [take_back] 退回磨损量
        [zeroed] 清零
       *[other] { $purpose }
    }
ledger-doubt =
    { $status ->
        [not_seen] 工件上未反映出来
        [withdrawn] 未执行
       *[claimed] 尚未核实
    }

process-cuts = 切削
process-cycle = 循环
process-cut-state =
    { $state ->
        [learning] 学习中
        [too_light] 未监控
       *[watched] 监控中
    }
process-parts-to-learn = 还需 { $count } 个合格件。
process-too-light = 切削太轻，与空转分不开。
process-load = { $percent }% 负载
process-cuts-at = 切削时为 { $load }。升高 { $rise } 即可发现。
process-cuts-at-force = 切削时为 { $load }，{ $force } N。升高 { $rise } 即可发现。
process-trim =
    { $harder ->
        [yes] 毛坯比以前难切：进给 { $feed }，转速 { $speed }。
       *[no] 毛坯比以前好切：进给 { $feed }，转速 { $speed }。
    }
process-no-cycle = 还没有运行过长到足以监控的循环。
process-unwatched-cuts = 切削
process-unwatched-chatter = 振刀
process-unwatched-overloads = 50 毫秒内的过载
process-unwatched-silent = 未监控：{ $things }，因为 { $channel } 没有发来数据。
process-unwatched-slow = 未监控：{ $things }，因为 { $channel } 每 { $seconds } 秒才刷新一次。
process-relearn = 重新学习切削
process-relearn-title = 现在的切削状态正常吗？
process-relearn-lead = 用于换了毛坯或改了程序之后。加工出五个合格件之前不作监控。
process-relearn-confirm =
    { $all ->
        [yes] 对，重新学习全部切削
       *[no] 对，重新学习 { $tool }
    }
process-relearning =
    { $all ->
        [yes] 将用接下来的五件学习全部切削。
       *[no] 将用接下来的五件学习 { $tool }。
    }

process-next-good = 下一件合格概率：{ $percent }%
process-next-good-nearly-sure = 下一件合格概率：高于 99.9%
process-ppk-wanted = Ppk { $ppk }，要求 { $wanted }
process-reserve = 剩余公差
process-time-to-risk = 多久后概率低于 99%
process-indices =
    { $stable ->
        [no] { $first }，{ $second }（不稳定）
       *[yes] { $first }，{ $second }
    }
process-basis =
    { $enough ->
        [yes] 依据本轮生产中按现行上下限测得的 { $count } 个测量值。
       *[no] 依据本轮生产中按现行上下限测得的 { $count } 个测量值；Cp 和 Pp 需要十个。
    }
process-unstable = 尺寸一直不稳定，所以 Cpk 过于乐观。请以 Ppk 为准。

process-note-setting-up = 调机中：每个检测项在有一件接近公差中值之前，其测量值都算试切，不会报警。
process-note-no-count = 读不到机床的工件计数，请按没有计数时的做法测量。
process-note-no-offsets = 读不到数控系统的刀补，所以每次改刀补都请在这里上报。
process-note-clock =
    { $ahead ->
        [yes] 节点 { $node } 的时钟快了 { $span }。请找人校准。
       *[no] 节点 { $node } 的时钟慢了 { $span }。请找人校准。
    }
process-note-warming = 热机中：尺寸变化比平时快。
process-note-automatic = 刀补会自动修改。只需输入这里要求你输入的。
process-note-shadow = 自动刀补正在试运行，不会向机床发送任何内容。

feature-name = 检测项
feature-name-example = 如：轴颈
feature-kind-label = 类型
feature-kind =
    { $kind ->
        [outer] 外径 Ø
        [bore] 内孔
        [length] 长度
        [depth] 深度
        [width] 槽宽
        [go_no_go] 通止规检验
       *[other] 跳动或其他值
    }
feature-nominal = 公称尺寸（{ $unit }）
feature-nominal-example =
    { $unit ->
        [in] 如 1.000 ±.0005
       *[mm] 如 25 h6
    }
feature-upper = 上限
feature-lower = 下限
feature-tool = 刀具
feature-tool-example = 如 T0303
feature-tool-optional = 选填
feature-more = 刀补、目标值、规则等
feature-offset = 刀补号
feature-offset-empty = 同刀号
feature-spindle = 主轴
feature-spindle-main = 正主轴
feature-spindle-sub = 副主轴
feature-advice = 刀补
feature-advice-on = 给出建议
feature-advice-off = 只监控
feature-gauge-every-parts = 至少每 … 件测量一次
feature-gauge-every-minutes = 至少每 … 分钟测量一次
feature-gauge-empty = 提示时才测
feature-sample = 每次抽检件数
feature-target = 目标值（{ $unit }）
feature-target-empty = 公差中值
feature-ppk = 要求的 Ppk
feature-rule-label = 刀补规则
feature-rule =
    { $rule ->
        [running_average] 移动平均
        [small_step] 小步补偿
        [large_step] 大步补偿
        [by_count] 按件数
       *[predictive] Lathewatch 自带
    }
feature-delay = 加工后滞后 … 件测量
feature-delay-by-time = 按时间
feature-delay-none = 立即
feature-remove = 删除此检测项
feature-understood = { $meaning }。
feature-will-ask = 保存时会问你是哪一种：{ $meanings }。
feature-between-meanings = { "，或 " }
feature-width-watched = 槽宽只作监控，因为刀补改变不了它。
feature-not-understood = 无法识别：{ $why }
feature-refused = { $feature }：{ $why }
feature-needs-both-limits = 请把上下限都填上，或在“公称尺寸”中填写带公差的完整尺寸
feature-needs-name = 每个检测项都要有名称。
feature-which-title = 图纸上的 { $feature } 指的是哪一种？
feature-which-lead = 你填的是 { $text }

shaft-none-loaded = 修正表：未导入
shaft-off-by = 修正表：数控系统里的差了 { $change }
shaft-move-out = 向外移动量（{ $unit }，半径值）
shaft-g-code = { $control } G 代码

grinder-feed-programmed = 按程序
grinder-next-feed =
    { $programmed ->
        [yes] 下一件：按程序进给
       *[no] 下一件：进给 { $factor }
    }
grinder-parts = 修整后已磨件数
grinder-time-constant = 时间常数
grinder-energy = 磨削比能
grinder-dullness = 与刚修整时相比
grinder-dressed = 我修整了砂轮
grinder-dressed-title = 砂轮刚修整过吗？
grinder-dressed-lead = 下一件会建议用更快的进给。
grinder-dressed-confirm = 对，刚修整过
grinder-dressed-noted = 已记录修整。
