register =
    { $turret ->
        [1] 刀补 { $number } 的 { $axis } 磨耗
       *[other] 刀塔 { $turret } 上刀补 { $number } 的 { $axis } 磨耗
    }
call-with-row = T{ $tool }，第 { $row } 行
call-mazak = 刀具 { $tool }
call-mazak-with-offset = 刀具 { $tool }，刀补 { $number }
call-with-offset = T{ $tool }，刀补 { $number }
column-siemens = Δ长度 { $axis }
column-wear = { $axis } 磨耗
instruction-with-value = { $call }：{ $addition }，加完后为 { $value }。
instruction = { $call }：{ $addition }。
addition-any-control = 给 { $what } 加上 { $amount }（+INPUT）
addition = 给 { $what } 加上 { $amount }
how-replace-with = 输入的数会覆盖原值，所以请输入 { $value }。
how-replace-with-sum = 把此数与原值相加，再输入两者之和：输入的数会覆盖原值。
how-any-control = 把此数加到原值上。Fanuc 系统用 +INPUT 键。
how-fanuc = 在 OFFSET/WEAR 画面输入此数，按 +INPUT 即可累加。按 INPUT 会覆盖原值。
how-haas = 在 OFFSET 画面输入此数，按 ENTER 即可累加。按 F1 会覆盖原值。
how-okuma = 在 TOOL DATA 中按 ADD，再输入此数即可累加。按 SET 会覆盖原值。
how-mazak = 在 TOOL DATA 中选择增量输入，再输入此数即可累加。直接输入会覆盖原值。
how-siemens = 打开“参数”，再打开“刀具磨损”。
how-linuxcnc-line = G10 会覆盖原值，所以请在 MDI 中输入：{ $line }
how-linuxcnc = 请用刀具表，或在 MDI 中用 G10 L1。

offset-setting-up =
    { $over ->
        [yes]
            { $aim ->
                [target] 调机中：尺寸比目标值大 { $off }。
               *[middle] 调机中：尺寸比公差中值大 { $off }。
            }
       *[no]
            { $aim ->
                [target] 调机中：尺寸比目标值小 { $off }。
               *[middle] 调机中：尺寸比公差中值小 { $off }。
            }
    }
offset-not-automatic = 这次没有自动补偿：{ $why }。
offset-capped = 这已是单次最大改动量，之后还要再补。
offset-partial = 这次只补一部分：测量后可能还要再补约 { $rest }。
offset-cut-one = 改完后加工一件，并测量这一件。
offset-also-moves = 它还会同时改变 { $names }。
offset-last-measured = 上次测量在 { $span }前。
offset-after-zeroing =
    { $small ->
        [yes] 请在第一刀之前改好：磨耗补偿已清零，但其中还含有调机和热变形的修正量。少了这些，新刀片车出的尺寸会偏小 { $off }。
       *[no] 请在第一刀之前改好：磨耗补偿已清零，但其中还含有调机和热变形的修正量。少了这些，新刀片车出的尺寸会偏大 { $off }。
    }
offset-take-back =
    { $small ->
        [yes] 请在第一刀之前改好：上一个刀片磨损了 { $worn }，不改的话，新刀片车出的尺寸会偏小 { $off }。
       *[no] 请在第一刀之前改好：上一个刀片磨损了 { $worn }，不改的话，新刀片车出的尺寸会偏大 { $off }。
    }
offset-unless-zeroed = 如果你已把磨耗补偿清零，就不要加这个数。
offset-wear-in-doubt = 这里分不清热变形和磨损，所以磨损量只能估到 ±{ $doubt }，首件可能超差。
limit-passed =
    { $upper ->
        [yes] 尺寸已超出上限约 { $off }。
       *[no] 尺寸已低于下限约 { $off }。
    }
limit-at-next-part =
    { $upper ->
        [yes] 下一件就到上限。
       *[no] 下一件就到下限。
    }
limit-in-parts =
    { $upper ->
        [yes] 约 { $count } 件后到上限。
       *[no] 约 { $count } 件后到下限。
    }
limit-in-time =
    { $upper ->
        [yes] 约 { $span }后到上限。
       *[no] 约 { $span }后到下限。
    }
limit-near =
    { $upper ->
        [yes] 尺寸离上限约 { $off }。
       *[no] 尺寸离下限约 { $off }。
    }
offset-off-aim =
    { $over ->
        [yes]
            { $aim ->
                [target] 尺寸比目标值大 { $off } 左右。
               *[middle] 尺寸比公差中值大 { $off } 左右。
            }
       *[no]
            { $aim ->
                [target] 尺寸比目标值小 { $off } 左右。
               *[middle] 尺寸比公差中值小 { $off } 左右。
            }
    }
offset-leaves-room =
    { $upper ->
        [yes] 这次改动为尺寸向上限漂移留出了余地。
       *[no] 这次改动为尺寸向下限漂移留出了余地。
    }
offset-share =
    { $cause ->
        [heat] 热变形 { $change }
       *[wear] 磨损 { $change }
    }
offset-shares =
    { $offset ->
        [yes] 上次改刀补以来：{ $shares }。
       *[no] 首件以来：{ $shares }。
    }
offset-by-rule = 按此检测项的规则得出。上次测量值为 { $size }；上次改刀补以来已加工 { $count } 件。
conflict-off = { $name } 偏离公差中值 { $change }
conflict = 请在程序中修正 { $names }，或让它们各用一个刀补。
conflict-why = { $register }怎么改都无法兼顾两者：{ $first }，而 { $second }。
miskeyed-sign = 数控系统显示改动量为 { $keyed }，正负号反了。
miskeyed-register = 数控系统显示改动量为 { $keyed }，这个数本该加到{ $meant }上。
miskeyed-amount = 数控系统显示改动量为 { $keyed }，这会使下一件超差。
miskeyed = 下一刀之前，{ $addition }。
miskeyed-if-meant = 如果是有意这样改的，就保持不动，并测量下一件。
table-none = 此任务还没有导入修正表。
table-outdated = 刀刃的磨损速度变了，用旧表会留下 { $taper } 的锥度。
table-load = 请把 { $name } 的修正表导入数控系统。

check-by-parts = { $name } 须每 { $count } 件测量一次。
check-by-time = { $name } 须每 { $minutes } 分钟测量一次。
check-every-part = { $name } 须每件都测量。
check-needs-size = 这需要实测尺寸。
check-sample = 每次须连续抽检 { $sample } 件，还有 { $left } 件要测。
gauge-now =
    { $again ->
        [yes] 重新测量：{ $names }。
       *[no] 测量下一件：{ $names }。
    }
gauge-since-sister = { $name } 改由 { $tool } 加工后还没测量过。
gauge-unmeasured = { $name } 还没测量过。
gauge-new-job = 此任务还没有测量过任何工件。
gauge-thimble = { $name } 的测量值 { $size } 与合格尺寸正好差千分尺微分筒的一整圈。请核对固定套管上的刻度，或另测一件。
gauge-wild = { $name } 的测量值 { $size } 与预期相差很大：请擦净工件和量具。
gauge-second = 改刀补之前，{ $name } 的尺寸需要再测一次。
gauge-queried = { $name } 的测量值 { $size } 与上次的改动对不上。可能测的是更早的工件，也可能改动没有输入。
gauge-restored = Lathewatch 从备份恢复过，或丢了一条记录，所以可能漏记了一次刀补。
gauge-unconfirmed = { $register }的一次自动改动未得到确认，可能改了，也可能没改。
gauge-not-on-control = 已上报{ $register }的改动，但数控系统上没有显示。如果还没输入，请输入。如果已经输入，它的通道显示的可能是别的刀补。
gauge-seen-zeroed = 数控系统显示{ $register }已清零。如果换了刀片，请上报。如果没换，下一件可能超差。
gauge-voided = 对 { $name } 的判断所依据的一条记录已作废。
gauge-tool-back = { $tool } 又开始用了，此前有些工件没用它加工。
gauge-not-called = 数控系统已不再调用 { $tool }，所以对 { $name } 没有建议。如果现在改用别的刀加工，请把那把刀设为它的姊妹刀，或在零件中指定那把刀。
gauge-perhaps-zeroed = { $tool } 换了新刀片，磨耗补偿可能已清零。
gauge-zeroed = { $tool } 换了新刀片，磨耗补偿已清零。
gauge-offset-unshown = { $name } 的测量值 { $size } 与上次的刀补对不上。可能这一件没赶上刀补，也可能刀补没有输入，或正负号反了。
gauge-after-step = 需要测一件，看上次改动对 { $name } 的效果。
gauge-no-work = { $name } 可能需要改刀补，但上次测量在 { $span }前，而且看不出此后加工过工件。
gauge-shared = { $register }需要改动，这会同时改变 { $name }。
gauge-unsure = 按 { $name } 的测量值 { $size } 需要改刀补，但万一读错了，这样改会把合格件车废。
gauge-vague = { $name } 上次测量在 { $span }前，现在只能估到 ±{ $doubt }。
gauge-still-vague = { $name } 刚测量过，但仍只能估到 ±{ $doubt }。
gauge-cooled = 已有 { $span }没有计到工件，所以机床已经冷了。
gauge-perhaps-cooled = 机床停着或没有数据，已有几个小时或一段较长的休息时间。它可能已经冷了。
fresh-insert = { $tool } 换了新刀片。
fresh-insert-off =
    { $small ->
        [yes] 车出的尺寸可能偏小 { $off } 左右，所以首件请留余量。
       *[no] 车出的尺寸可能偏大 { $off } 左右，所以首件请留余量。
    }
fresh-insert-unknown =
    { $small ->
        [yes] 旧刀片累计补了 { $keyed }，其中分不清热变形和磨损。新刀片车出的尺寸最多可能偏小这么多，所以首件请留余量。
       *[no] 旧刀片累计补了 { $keyed }，其中分不清热变形和磨损。新刀片车出的尺寸最多可能偏大这么多，所以首件请留余量。
    }
query-keyed-and-after = { $amount } 的刀补输入了吗？这一件是在那之后加工的吗？
query-keyed = { $amount } 的刀补输入了吗？
query-effect =
    { $change ->
        [offset] { $amount } 的刀补生效了吗？
       *[insert] 换刀片生效了吗？
    }
query-before =
    { $change ->
        [offset] 这一件是在输入 { $amount } 的刀补之前加工的吗？
       *[insert] 这一件是在换刀片之前加工的吗？
    }
query-misfit = { $name } 测得 { $size }，与那次改动对不上。
query-shown = 数控系统上显示了这次改动，所以如果这是新加工的工件，请检查程序是否调用了这个刀补。
query-next = 下一步取决于你的回答，或新工件的测量值。
zeroing = { $tool }：换新刀片时，磨耗补偿清零了吗？
zeroing-if-kept =
    { $small ->
        [yes] 如果保持原值没动，{ $name } 车出的尺寸可能偏小 { $off } 左右。
       *[no] 如果保持原值没动，{ $name } 车出的尺寸可能偏大 { $off } 左右。
    }
zeroing-answer = 请在第一刀之前回答，才能告诉你该退回多少刀补。

unchecked-uncounted = 机床在加工，但没有计数，也没有 { $name } 的测量值。其中很可能有不合格品。
unchecked-likely-bad = { $name } 已连续 { $count } 件没有测量值，其中很可能有不合格品。
unchecked-overdue = { $name } 的规定检验已逾期，已加工 { $count } 件。
unchecked-overdue-unread = { $name } 的规定检验已逾期，已连续 { $count } 件没有测量值。
stop-bad-parts =
    { $count ->
        [1] { $names } 有 { $count } 件超差。请排除问题，再恢复运行。
       *[other] { $names } 连续 { $count } 件超差。请排除问题，再恢复运行。
    }
stop-reading-in-doubt = { $name } 的上次测量值有疑问。
stop-ends-with-answer = 回答有关的问题，或重新测量，即可解除此请求。
stop-ends-with-reading = 录入一个测量值即可解除此请求。
stop-cut = 切削出了异常，所以尺寸已无法确定。
stop-asked = 已请求车床在本次循环结束时停机。

parts-numbered = 第 { $first } 至 { $last } 件
part-numbered = 第 { $last } 件
cut-spindle = 主轴
cut-lost-load =
    { $timed ->
        [yes] 加工{ $parts }时，{ $tool }在切入 { $seconds } 秒后负载消失。
       *[no] 加工{ $parts }时，{ $tool }在切削中负载消失。
    }
cut-light =
    { $timed ->
        [yes] 加工{ $parts }时，{ $tool }切入 { $seconds } 秒后的负载只有平时的 { $percent }%。
       *[no] 加工{ $parts }时，{ $tool }的负载只有平时的 { $percent }%。
    }
cut-heavy =
    { $timed ->
        [yes] 加工{ $parts }时，{ $tool }切入 { $seconds } 秒后的负载是平时的 { $times } 倍。
       *[no] 加工{ $parts }时，{ $tool }的负载是平时的 { $times } 倍。
    }
cut-ripple = 加工{ $parts }时，{ $tool }的负载波动是平时的 { $times } 倍。
cut-dull = { $tool }的功率比刀刃锋利时高 { $percent }%。
cut-overloaded =
    { $timed ->
        [yes] 加工{ $parts }时，{ $tool }在切入 { $seconds } 秒后过载。
       *[no] 加工{ $parts }时，{ $tool }过载。
    }
cut-tools = 刀具
remedy-blank = 请停机，查看毛坯和{ $tool }。
remedy-missing = 请停机查看{ $tool }：可能已断刀或缺刀。
remedy-heavy = 请检查毛坯：它偏大或偏硬。如果整批都这样，请把{ $tool }的进给调整 { $feed }，转速调整 { $speed }。
remedy-ripple = 请查看{ $tool }的刀刃。如果完好，把转速调整 10% 以消除振刀。
remedy-dull = 请用对刀仪测量或直接查看{ $tool }：可能已钝。
remedy-broken = 请停机查看{ $tool }：可能已断刀。
unstable-one-side = 测量值总是落在预期值的同一侧。
unstable-scatter = 测量值相对预期值的离散比以前大。
unstable = 请查看 { $names } 的装夹、刀片座和量具。
parts-across-reset = 从第 { $first } 件起的工件，以及计数重置后到第 { $last } 件为止的工件
parts-since-good = 上一个合格件之后加工的工件
bad-check = 请检查{ $parts }。
bad-despite-offset = 上一个不合格件之后改过刀补，但没有效果。
bad-stop = 请停机，检查刀片、量具和刀补的正负号。请检查{ $parts }。
bad-offset-first = 如有建议的刀补，请在下一次切削前输入。
bad-set-aside = 请把这一件单独放置，测量下一件，并检查{ $parts }。
bad-wild = 这与预期相差很大：请擦净工件和量具。
cause-heat = 原因多半是热变形。
cause-wear = 原因多半是磨损。
late-size-of-part = { $size }（第 { $part } 件）
late-failed = { $name } 有 { $count } 件检验不合格。
late-measured =
    { $more ->
        [0] { $name } 测得 { $sizes }，已超差。
       *[other] { $name } 测得 { $sizes }，另有 { $more } 个值，均已超差。
    }
late-hold = 请隔离 { $job } 的可疑品，清单见该机床的页面。
late-result = 收到了先前加工的工件的检验结果。
bad-failed =
    { $numbered ->
        [yes] 第 { $part } 件的 { $name } 检验不合格。
       *[no] { $name } 检验不合格。
    }
bad-measured =
    { $numbered ->
        [yes]
            { $upper ->
                [yes] 第 { $part } 件的 { $name } 测得 { $size }，超出上限 { $off }。
               *[no] 第 { $part } 件的 { $name } 测得 { $size }，低于下限 { $off }。
            }
       *[no]
            { $upper ->
                [yes] { $name } 测得 { $size }，超出上限 { $off }。
               *[no] { $name } 测得 { $size }，低于下限 { $off }。
            }
    }
sensor-wiring = 请检查 { $names } 的接线。
sensor-open = 故障为：{ $fault }。
sensor-source = 请检查 { $names } 的信号源。
sensor-missing = 已有一段时间没收到数值。
sensor-module = 请检查 { $names } 的模块和接线。
sensor-frozen = 数值卡死不动了。
sensor-mounting = 请检查 { $names } 的安装和接线。
sensor-jumping = 数值发生跳变，铸件的温度不可能变得这么快。
sensor-shield = 请检查 { $names } 的屏蔽层和接线端子。
sensor-noisy = 数值的噪声变大了。
sensor-left-out = 它恢复正常之前，推算尺寸时不用它，把握也会小一些。
coolant-pressure =
    { $low ->
        [yes] 请检查切削液：液位、泵和软管。
       *[no] 请检查切削液：喷嘴和过滤器。
    }
coolant-pressure-why =
    { $low ->
        [yes] 压力为 { $bar } bar，应高于 { $limit }。
       *[no] 压力为 { $bar } bar，应低于 { $limit }。
    }
coolant-warm = 请检查切削液：液位和冷却机。
coolant-warm-why = 温度为 { $celsius } °C，应低于 { $limit }。
cause-chipping = 可能崩刃了：请先查看刀刃。
cause-stock = 毛坯比以前硬或比以前大。
cause-coolant = 原因多半是切削液。

insert-change = { $tool }：请换刀片。
insert-counted = 它已加工 { $count } 件，规定满 { $life } 件更换。
insert-worn-with-life = 后刀面磨损约 { $flank }，限值为 { $limit }：约还能加工 { $count } 件（{ $low } 至 { $high }）。
insert-worn = 后刀面磨损约 { $flank }，限值为 { $limit }。
insert-load-rise = 这个刀片的切削负载已逐渐升高 { $percent }%。
wheel-times-fresh = 刚修整时的 { $times } 倍
wheel-dress = 请修整砂轮。
wheel-dress-why = 磨削比能：{ $energy }。

gauge-by-hand = 人工读数的量具
gauge-named = 量具“{ $name }”
response-no-advice = 在调机员改正数控系统或零件的设置，或开始调机之前，不再对它给出建议。
response-reversed-why = 改刀补后，尺寸朝反方向变了。
response-reversed = 请检查{ $register }使刀具朝哪个方向移动。
response-none-why = 改刀补后，尺寸没有变化。
response-none = 请检查程序是否调用了{ $register }。
response-twice = 改刀补后，尺寸的变化量约为应有的两倍。设置改正之前，建议值已考虑这一点。
response-half = 改刀补后，尺寸的变化量约为应有的一半。设置改正之前，需要多改几次刀补。
response-scale = 请检查数控系统把{ $register }当作半径值还是直径值。
gauge-late = 请在零件的设置中填写 { $name } 滞后几件才测量。
gauge-late-why = 改刀补后约 { $count } 件，{ $gauge }上才反映出来。建议值已考虑这一点，但填写滞后件数之前，它的测量值会记到别的工件上。
gauge-bias = 请用标准件校对测量 { $name } 的各个量具。
gauge-bias-why =
    { $larger ->
        [yes] 它们不一致：{ $own }的读数比{ $trusted }大 { $by } 左右，刀补建议按后者给出。
       *[no] 它们不一致：{ $own }的读数比{ $trusted }小 { $by } 左右，刀补建议按后者给出。
    }

node-refused = 请找人改正节点 { $node } 发送的消息。
node-refused-why = 它在发送，但数据都不能用：{ $why }。请按没有它时的做法测量工件。
node-twin = 请找出第二个名为 { $node } 的节点，给它另设机床或名称。
node-twin-why = 有两个同名节点在发送数据，复制了 SD 卡就会这样。只采用先收到的那个。如果那个不对，请给它改名，并重启两个节点。请测量一件以确认。
probe-wild = { $tool }：请查看刀片，再用对刀仪测一次。
probe-wild-why = 上次的测量值与预期相差很大：可能刀刃上粘了切屑，或对刀仪脏了。
probe-dirty = 请清洁对刀仪 { $names }。
probe-dirty-why = 它的测量值不断跳变。连续三次正常之前，异常值不予采用。
node-silent = 请检查边缘节点 { $node } 的电源和网络。
node-silent-why = 它不再发送数据，所以没有新的建议。请按没有它时的做法测量工件。

label-go-no-go = { $name }（通止规）
label-one-limit =
    { $least ->
        [yes] { $name } 最小 { $size }
       *[no] { $name } 最大 { $size }
    }
signs-example = { $label }，如果偏大 { $off }：{ $instruction }
break-change = { $name } 约 { $change }
break-changed-nothing = 停了 { $span }，各尺寸的变化都不超过 { $most }。
break-changed = 停了 { $span }，尺寸有变化：{ $changes }。
warmed-up = 机床已热机：此后热变形只会使尺寸缓慢变化。

automatic-node-silent = 边缘节点没有数据
automatic-doubt = 尺寸有疑问
automatic-not-called = 加工程序没有为这个刀补调用信箱
automatic-no-pause = 没等到循环之间的间歇
automatic-told = 已经通知过操作员
automatic-max-step = 改动量超过 max_step
automatic-max-total = 这个刀片的累计改动量已达 max_total
automatic-lost = 尺寸已无法确定
automatic-defied = 上次改刀补没有效果
automatic-damaged = 刀具可能已损坏
automatic-unconfirmed = 先前的一次还未确认
automatic-unsaved = 数据库无法写入
automatic-no-writer = 没有能写刀补的边缘节点
automatic-no-control = 连不上数控系统
automatic-no-plc = 连不上 PLC
automatic-uncommissioned = 这个刀补还未通过验证
automatic-mailbox-full = 信箱里还有另一个刀补
automatic-unchanged = 宏程序报告已修改，但刀补没有变
automatic-plc-lost = PLC 丢失了执行结果
automatic-unexpected = 宏程序发现刀补不是预期的值
automatic-macro-limit = 改动量超过宏程序自己的限值
automatic-refused = PLC 拒绝执行
automatic-unheard = 此后没再收到数控系统的数据
automatic-no-answer = PLC 没有应答
automatic-other-amount = PLC 执行的是另一个改动量

addition-by-sum = { $addition }，并输入相加后的和，因为输入的数会覆盖原值
proving-key-in = 加工一件，测量它的 { $feature }。然后{ $addition }。
proving-measure = 数控系统显示的刀补、轴和改动量都正确。请再加工一件，并录入这两件的 { $feature }。
proving-take-out = 请把这次改动退回去：{ $addition }。
proving-take-out-keyed = 请把你输入的改动退回去。
proving-passed =
    { $x ->
        [radius] { $register }已通过验证：刀补号、轴和正负号都正确，X 为半径值。
        [diameter] { $register }已通过验证：刀补号、轴和正负号都正确，X 为直径值。
       *[unused] { $register }已通过验证：刀补号、轴和正负号都正确。
    }
proving-failed = { $register }未通过验证。
proving-other-register = 改动出现在{ $other }上，而不在{ $register }上。如果你没输错位置，那就是节点读错了变量。
proving-misread =
    { $wrong ->
        [unit] 节点读到的改动量是 { $seen }。如果你输入的是 { $keyed }，那就是节点的配置文件弄混了英寸和毫米。
        [radius] 节点读到的改动量是 { $seen }。如果你输入的是 { $keyed }，那就是节点的配置文件弄混了直径和半径。
        [sign] 节点读到的改动量是 { $seen }。如果你输入的是 { $keyed }，那就是节点的配置文件弄反了正负号。
       *[scale] 节点读到的改动量是 { $seen }。如果你输入的是 { $keyed }，那就是节点的配置文件弄错了比例。
    }
proving-unused = 程序加工它时没有用这个刀补。
proving-reversed = 正值的方向相反：请改正数控系统的正负号设置。
proving-radius = X 刀补看来是半径值：请改正数控系统的设置。
proving-diameter = X 刀补看来是直径值：请改正数控系统的设置。
proving-gain = 请重新测量，或检查此检测项的增益（gain）。
proving-moved = { $feature } 变化了 { $moved }，而应当变化 { $expected }。

edit-renames = { $old } 从现在起改名为 { $name }，测量值保留。
edit-limits = { $old } 改为 { $new }。
edit-aim = 刀补将以 { $size } 作为 { $name } 的目标值。
edit-offset = 对 { $name } 的建议将针对 { $offset }。
edit-unadvised = 不再对 { $name } 给出刀补建议。
edit-unknown = 之后 { $name } 的尺寸未知，直到测量一件为止。
edit-ends-alarm = 关于 { $name } 上次测量值的报警将解除。
edit-raises-alarm = 之后 { $name } 的上次测量值将算作超差。
edit-ends-job = { $part } 正在加工，所以它的建议和报警都将结束。
edit-changes-job = { $part } 结束，{ $next } 开始。
edit-renames-job = 任务以 { $part } 的名称继续，其记录也改用此名称。
edit-begins-run =
    { $revised ->
        [yes] 将开始新一轮生产，版本为 { $revision }，当前批次（如有）随之结束。
       *[no] 将开始新一轮生产，无版本号，当前批次（如有）随之结束。
    }
edit-adds = { $label } 是新增的，需要测量。
edit-removes = 不再监控 { $name }，它也不再报警。
edit-withdraws = 修改 { $offset } 的建议将撤回。

leaving-change-insert =
    { $left ->
        [0] 请更换 { $name } 的刀片：已到期。新刀刃有磨合期，所以加工十件左右后请再测量一次。
       *[other] 请更换 { $name } 的刀片：约还能加工 { $left } 件。新刀刃有磨合期，所以加工十件左右后请再测量一次。
    }
leaving-gauge =
    { $next ->
        [yes] 测量下一件：{ $names }。
       *[no] 测量刚加工完的一件：{ $names }。
    }
leaving-offset = { $offset_name }：加上 { $amount }，为漂移留出余地。
unwatched-channels = 推算尺寸最多用 { $count } 路温度、转速和功率信号，所以以下信号只作显示：{ $names }。
unwatched-counter = 现在没有给工件计数，因为 { $name } 已有 { $cycles } 个循环没有变化。如果数控系统不记这个数，请删掉该通道。
unwatched-endless =
    { $lost ->
        [cuts] 现在没有判断切削状态，因为已换刀 { $changes } 次，却没有一个循环结束。可能程序一直循环不结束，也可能数控系统不报告程序结束。
        [parts] 现在没有给工件计数，因为已换刀 { $changes } 次，却没有一个循环结束。可能程序一直循环不结束，也可能数控系统不报告程序结束。
       *[both] 现在既没有给工件计数，也没有判断切削状态，因为已换刀 { $changes } 次，却没有一个循环结束。可能程序一直循环不结束，也可能数控系统不报告程序结束。
    }
unjudged-short = 上一个循环不足 10 秒
unjudged-dropout = 循环中刀号、状态、转速或负载的信号中断过
unjudged-held = 循环中途被暂停或停止
unjudged-early = 循环提前结束了
unjudged-unsteady = 负载平稳的时间不够长，或没有两个循环是相似的
unwatched-cuts = 已有 { $cycles } 个循环没有判断切削状态，因为{ $why }。
by-automatic = 自动
by-log = 日志
by-tool-setter = 对刀仪
by-control = 数控系统
by-habit = 车间惯例
by-first-part = 首件

notice-cleared = 先前发生，现已解除：{ $text }
notice-escalated = 无人响应：{ $text }
notice-title = { $machine }：{ $action }
notice-title-of-many = Lathewatch：{ $count } 条提醒
notice-more = 另有 { $count } 条。
notice-test-title = Lathewatch：测试
notice-test = 这是一条测试消息。提醒会发到这里。
