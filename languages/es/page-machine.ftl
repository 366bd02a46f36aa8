shop-needy =
    { $total ->
        [one]
            { $count ->
                [one] { $count } de { $total } máquina necesita atención
               *[other] { $count } de { $total } máquina necesitan atención
            }
       *[other]
            { $count ->
                [one] { $count } de { $total } máquinas necesita atención
               *[other] { $count } de { $total } máquinas necesitan atención
            }
    }
shop-inserts = Insertos
shop-log = Historial
shop-parts = Piezas
shop-users = Usuarios
shop-add-machine = Añadir máquina
shop-empty = Aún no hay ninguna máquina.
shop-empty-begin = Añada un torno, introduzca una pieza según su plano y mida una. No necesita sensores para empezar.
shop-empty-ask = Alguien con permiso de ajustador puede añadir una aquí.
shop-add-offset = { $offset }: sume { $amount }
shop-more-alerts = +{ $count } más
shop-alone-until = sola hasta las { $time }
shop-suspects = { $state }: piezas sospechosas
shop-size-unknown = { $feature }: se desconoce
shop-size = { $feature }: { $change }
shop-next-feed = Próximo avance
machine-next-offset = Próxima corrección
machine-next-insert = Próximo inserto

machine-to-shop = Taller
machine-lot-named = lote { $lot }
machine-enter-reading = Introducir medición
machine-changed-offset = Ajusté un corrector
machine-changed-insert = Cambié un inserto
machine-job = Trabajo y piezas
machine-lot = Lote
machine-other = Nota, resultado o retención
hold-title = ¿Aguantará?
machine-report = Informe
machine-log = Historial
machine-qr-code = Código QR
machine-other-title = ¿Qué quiere registrar?
machine-other-note = Una nota para el próximo turno
machine-other-result = Un resultado de una pieza anterior
machine-other-hold = Retener otras piezas
machine-span-shift = Turno
machine-span-day = Día
machine-span-week = Semana
machine-span-month = Mes
machine-too-many-events = Hay demasiadas mediciones y correcciones para mostrar las anteriores al { $time }.
machine-tools = Herramientas
machine-temperatures = Temperaturas
machine-spindle = Husillo
machine-feed-axis = Eje de avance

machine-only-checked = solo se verifica
machine-only-watched = solo se vigila
machine-verdict =
    { $passed ->
        [yes] conforme
       *[no] no conforme
    }
machine-checked-ago = Verificada hace { $span }
machine-next-check = Próxima verificación
machine-not-checked = Aún sin verificar.
machine-not-measured = Aún sin medir.
machine-size-now = Medida actual, calculada
machine-gauged-ago = Se midió hace { $span }
machine-next-reading = Próxima medición
machine-causes = { $causes }.

machine-sensors = Sensores
machine-faults = { $count } con fallo
machine-no-faults = Sin fallos
machine-every-signal = Todas las señales ({ $count })
machine-sensor-good = bien
machine-signal-flag =
    { $on ->
        [yes] verdadero
       *[no] falso
    }
machine-unused = Enviado y no usado

instruction-add = Sume
instruction-new-value = Valor nuevo: { $value }
instruction-done = Hecho
instruction-entered-other = Tecleé otro valor
instruction-which-amount = ¿Cuál tecleó?
instruction-advice-changed = La recomendación acaba de cambiar.
instruction-other-amount = Otro valor
instruction-snooze = Posponer
instruction-snooze-title = Recordármelo en
instruction-snoozed = Se pospuso { $span }.
instruction-noted = Registrado.
instruction-offset-noted = Registrado: { $offset }.
instruction-on-my-way = Voy en camino
instruction-enter-reading = Introducir la medición
instruction-enter-next-reading = Introducir la próxima medición
instruction-run-again = Dejar que siga
instruction-seen = Ya lo vi
instruction-normal-now = Ahora esto es normal
instruction-answer-entry =
    { $verb ->
        [confirm] “Hecho” para “{ $action }”
        [acknowledge] “Ya lo vi” para “{ $action }”
       *[snooze] “Posponer” para “{ $action }”
    }
instruction-no-job = Para recibir recomendaciones, introduzca una pieza según su plano e inicie su trabajo.
instruction-enter-part = Introducir una pieza
instruction-parts-counted = Piezas contadas
instruction-stale = { $why }. Estas medidas y recomendaciones están desactualizadas.

why-title = ¿Por qué?
why-drawing = Dibujando…
why-failed = No se pudo obtener la imagen. Cierre esto e inténtelo de nuevo.
why-chart-key = El 0 es el centro de la tolerancia. Los puntos son lo que usted midió, y una cruz es una pieza mala que no era un corte de prueba. La línea es la medida que calcula Lathewatch, y la sombra es su incertidumbre. Los trazos son la previsión. Una línea punteada de arriba abajo es una corrección.
why-not-measured = Aún no se ha medido.
why-last-measured = Última medición
why-after-offset = Tras esta corrección
why-target = Objetivo
why-middle = Centro de la tolerancia
why-wear = El desgaste de cada inserto
why-spindle-load = La carga del husillo
why-cutting-load = La carga de corte
why-load-of-tool = { $tool }: { $sentence }

readings-pick-title = ¿Qué midió?
readings-pick-all = Todas, una tras otra
readings-any-title = Una medición
readings-any-hint = Se asigna a la cota de esa medida.
readings-none-near = Ninguna cota de este trabajo se acerca a esa medida.
readings-which-feature = ¿Cuál mide { $size }?
readings-hint =
    { $unit ->
        [in] El valor que midió, en pulgadas.
       *[mm] El valor que midió, en mm.
    }
readings-on-target = En el objetivo
readings-check-title = ¿La cota { $feature } es conforme?
readings-check-passed = Conforme
readings-check-failed = No conforme
readings-cut-earlier = Cortada antes de la última corrección o cambio de inserto
readings-same-part = Otra vez la misma pieza
readings-warm = La pieza está caliente
readings-warm-at = La pieza está a { $temperature }
readings-warmth-title = ¿A qué temperatura está la pieza?
readings-warmth-hint = Su temperatura al medirla, en { $unit }.
readings-identity = N.º de serie, instrumento
readings-identity-part = pieza { $number }
readings-identity-gauge = instrumento { $gauge }
readings-identity-title = ¿Qué pieza y qué instrumento?
readings-serial = Número de serie
readings-count = N.º en el contador
readings-count-empty = la última pieza
readings-gauge = Instrumento
readings-gauge-example = p. ej., M-17
readings-gauge-kept = Esta tableta recuerda el instrumento de esta cota.
readings-back = Volver a la medida
readings-doubt =
    { $why ->
        [out] { $feature }: { $size } está fuera de tolerancia.
       *[far] { $feature }: { $size } está lejos de lo esperado.
    }
readings-doubt-limit = El límite es { $size }.
readings-doubt-expected = Se esperaba cerca de { $size }.
readings-doubt-confirm = Sí, eso es lo que mide
readings-replace-title = ¿Es esa misma pieza?
readings-replace-lead = La última medición de { $feature } es { $size }, de hace { $span }. Dejará de contar.
readings-replace = Sí, sustituir { $size }
readings-was-on-target = en el objetivo
readings-entry = { $feature }: { $result }
readings-taken =
    { $named ->
        [yes]
            { $warm ->
                [yes]
                    { $replaced ->
                        [yes] { $reading }, con el instrumento { $gauge }, que en frío es { $cold }, en lugar de la última medición
                       *[no] { $reading }, con el instrumento { $gauge }, que en frío es { $cold }
                    }
               *[no]
                    { $replaced ->
                        [yes] { $reading }, con el instrumento { $gauge }, en lugar de la última medición
                       *[no] { $reading }, con el instrumento { $gauge }
                    }
            }
       *[no]
            { $warm ->
                [yes]
                    { $replaced ->
                        [yes] { $reading }, que en frío es { $cold }, en lugar de la última medición
                       *[no] { $reading }, que en frío es { $cold }
                    }
               *[no]
                    { $replaced ->
                        [yes] { $reading }, en lugar de la última medición
                       *[no] { $reading }
                    }
            }
    }
readings-too-old = { $taken }. Esa pieza no dice nada de la medida actual: mida la próxima.
readings-undo = Deshacer la medición de { $feature }, { $result }
readings-undone = Se deshizo la medición de { $feature }.

claims-which-offset = ¿Qué corrector ajustó?
claims-offset-entry = { $offset }: { $amount }
claims-offset-undo = Deshacer: no se tecleó { $amount }
claims-offset-undone = { $amount } ya no cuenta. No teclee nada por ello.
claims-which-insert = ¿Qué inserto cambió?
claims-insert-title = { $tool }: ¿puso a cero el corrector de desgaste?
claims-edge-question = Primero, ¿cómo estaba el filo anterior?
claims-edge =
    { $edge ->
        [worn] Gastado
        [chipped] Astillado
       *[due] Solo le tocaba
    }
claims-zero-question = ¿Y el corrector de desgaste? Si no cambió este inserto, toque Cancelar.
claims-zeroed =
    { $zeroed ->
        [yes]
            { $usual ->
                [yes] Lo puse a cero, como siempre
               *[no] Lo puse a cero
            }
       *[no]
            { $usual ->
                [yes] Lo dejé como estaba, como siempre
               *[no] Lo dejé como estaba
            }
    }
claims-insert-noted = { $tool } tiene un inserto nuevo.
claims-insert-entry = El cambio de inserto de { $tool }
claims-insert-undo = Deshacer el cambio de inserto de { $tool }
claims-insert-undone = { $tool } tiene su inserto anterior.
claims-correct-zeroing =
    { $zeroed ->
        [yes] Corregir: sí puse a cero el corrector de desgaste de { $tool }
       *[no] Corregir: no puse a cero el corrector de desgaste de { $tool }
    }
entries-twice = ¿Dos veces?
claims-already-counted = Ya se contó: { $what }.
entries-second-time = Sí, se hizo por segunda vez
claims-answer =
    { $answer ->
        [cut_before] La pieza se cortó antes
        [not_keyed] No se tecleó
        [cut_after] Se hizo, y la pieza se cortó después
        [mistyped] Escribí mal la medición
        [zeroed] Lo puse a cero
        [not_zeroed] Lo dejé como estaba
       *[other] { $answer }
    }
claims-mistyped = Se deshizo esa medición. Introduzca la correcta.
claims-button-entry = “{ $label }”
claims-station =
    { $answer ->
        [same_insert] El mismo de antes
        [fresh_insert] Uno nuevo
       *[other_insert] Otro usado
    }
claims-take-over = Ahora corta { $tool }
claims-taken-over = Las recomendaciones siguen ahora a { $tool }.
claims-end-set-up = Terminar la puesta a punto
claims-set-up-ended = Las mediciones vuelven a contar.

entries-was-saved = { $entry }: se guardó, aunque no llegó respuesta.
entries-same = Este es ese mismo registro
entries-nothing-more = No se registró nada más.
entries-is-saved = { $entry }: se guardó.
entries-fate =
    { $fate ->
        [not_saved] Esto no se guardó
        [saved] Esto se guardó, aunque no llegó respuesta. No lo introduzca de nuevo
       *[in_doubt] Puede que esto no se haya guardado
    }
entries-entered-ago = { $entry }: se introdujo hace { $span }.
entries-refused = Rechazado: { $why }.
entries-understood = Entendido
entries-send-again = Enviar de nuevo
entries-discard = Descartar
entries-undo-reason = Se deshizo donde se introdujo

hold-back-when = ¿Cuándo volverá alguien?
hold-needs-time = Indique la hora a la que volverá alguien.
hold-column-size = Medida
hold-column-chance = Sin piezas malas hasta las { $time }
hold-column-safe = Seguro al 90%
hold-not-measured = Sin medir
hold-nearly-sure = más del 99%
hold-nearly-none = menos del 1%
hold-automatic = automático
hold-safe-throughout = todo el tiempo
hold-safe-never = ni siquiera ahora
hold-safe-until = hasta las { $time }
hold-safe-for-parts =
    { $count ->
        [one] hasta las { $time }, durante { $count } pieza
       *[other] hasta las { $time }, durante { $count } piezas
    }
hold-away = Eso es dentro de { $span }. No se conoce el tiempo por pieza, así que se suponen 2 minutos.
hold-away-parts =
    { $count ->
        [one] Eso es dentro de { $span }, o aprox. { $count } pieza si nada lo detiene.
       *[other] Eso es dentro de { $span }, o unas { $count } piezas si nada lo detiene.
    }
hold-no-call = No se prevé llamar a nadie para medir.
hold-call = Se llamará a alguien para medir hacia las { $time }.
hold-call-after-parts =
    { $count ->
        [one] Se llamará a alguien para medir hacia las { $time }, tras aprox. { $count } pieza.
       *[other] Se llamará a alguien para medir hacia las { $time }, tras unas { $count } piezas.
    }
hold-called = Ya se llamó a alguien para medir.
hold-cannot-stop = El torno no está configurado para parar solo por eso.
hold-no-stop = No se prevé ninguna parada.
hold-stop = Se pedirá al torno que pare hacia las { $time }.
hold-stop-after-parts =
    { $count ->
        [one] Se pedirá al torno que pare hacia las { $time }, tras aprox. { $count } pieza.
       *[other] Se pedirá al torno que pare hacia las { $time }, tras unas { $count } piezas.
    }
hold-must-stop = El torno debe parar hasta que haya una medición.
hold-before-you-go = Antes de irse
hold-make-offset = Haga una corrección, que se mostrará cuando toque abajo.
hold-leave = No habrá nadie hasta entonces
hold-left-until = Sin nadie hasta las { $time }
hold-back = Ya volví

ledger-title = Correcciones
ledger-total = Con este inserto: { $total } (desgaste { $wear }; calor { $heat })
ledger-empty = Ningún cambio hasta ahora.
ledger-earlier = Cambios anteriores
ledger-ago = hace { $span }
ledger-purpose =
    { $purpose ->
        [setup] Puesta a punto
        [heat] Calor
        [wear] Desgaste
        [take_back] Desgaste revertido
        [zeroed] Puesta a cero
       *[other] { $purpose }
    }
ledger-doubt =
    { $status ->
        [not_seen] no se ve en las piezas
        [withdrawn] no se hizo
       *[claimed] aún sin comprobar
    }

process-cuts = Cortes
process-cycle = Ciclo
process-cut-state =
    { $state ->
        [learning] Aprendiendo
        [too_light] Sin vigilar
       *[watched] Vigilado
    }
process-parts-to-learn =
    { $count ->
        [one] Falta { $count } pieza buena.
       *[other] Faltan { $count } piezas buenas.
    }
process-too-light = Su corte es demasiado ligero para distinguirlo del giro en vacío.
process-load = { $percent }% de carga
process-cuts-at = Corta con { $load }. Se detecta una subida de { $rise }.
process-cuts-at-force = Corta con { $load }; { $force } N. Se detecta una subida de { $rise }.
process-trim =
    { $harder ->
        [yes] El material es más duro de cortar: avance { $feed }, velocidad { $speed }.
       *[no] El material es más fácil de cortar: avance { $feed }, velocidad { $speed }.
    }
process-no-cycle = Aún no ha habido un ciclo lo bastante largo para vigilarlo.
process-unwatched-cuts = cortes
process-unwatched-chatter = vibración
process-unwatched-overloads = sobrecargas en 50 ms
process-unwatched-silent = Sin vigilar: { $things }, porque { $channel } no ha enviado nada.
process-unwatched-slow = Sin vigilar: { $things }, porque { $channel } se actualiza cada { $seconds } s.
process-relearn = Reaprender los cortes
process-relearn-title = ¿Es así como debe cortar?
process-relearn-lead = Para un material nuevo o un programa modificado. No se vigila nada hasta que se hayan hecho cinco piezas buenas.
process-relearn-confirm =
    { $all ->
        [yes] Sí, reaprender todos los cortes
       *[no] Sí, reaprender { $tool }
    }
process-relearning =
    { $all ->
        [yes] Aprendiendo todos los cortes con las próximas cinco piezas.
       *[no] Aprendiendo { $tool } con las próximas cinco piezas.
    }

process-next-good = Próxima pieza buena: { $percent }%
process-next-good-nearly-sure = Próxima pieza buena: más del 99,9%
process-ppk-wanted = Ppk { $ppk }; requerido { $wanted }
process-reserve = Tolerancia disponible
process-time-to-risk = La probabilidad baja del 99% en
process-indices =
    { $stable ->
        [no] { $first }; { $second } (no estable)
       *[yes] { $first }; { $second }
    }
process-basis =
    { $enough ->
        [yes]
            { $count ->
                [one] Según { $count } medición de esta serie con los límites actuales.
               *[other] Según { $count } mediciones de esta serie con los límites actuales.
            }
       *[no]
            { $count ->
                [one] Según { $count } medición de esta serie con los límites actuales; Cp y Pp necesitan diez.
               *[other] Según { $count } mediciones de esta serie con los límites actuales; Cp y Pp necesitan diez.
            }
    }
process-unstable = La medida no ha sido estable, así que Cpk promete demasiado. Guíese por Ppk.

process-note-setting-up = Puesta a punto: hasta que una pieza tenga una cota cerca del centro de su tolerancia, las mediciones de esa cota son cortes de prueba. No dan alarma.
process-note-no-count = No se puede leer el contador de piezas de la máquina, así que mida como lo haría sin él.
process-note-no-offsets = No se pueden leer los correctores del control, así que registre aquí cada uno que ajuste.
process-note-clock =
    { $ahead ->
        [yes] El reloj del nodo { $node } va { $span } adelantado. Pida que lo corrijan.
       *[no] El reloj del nodo { $node } va { $span } atrasado. Pida que lo corrijan.
    }
process-note-warming = Calentamiento: las medidas se mueven más rápido de lo habitual.
process-note-automatic = Las correcciones se hacen automáticamente. Teclee solo lo que se pida aquí.
process-note-shadow = Las correcciones automáticas están a prueba, y no se envía nada a la máquina.

feature-name = Cota
feature-name-example = p. ej., muñón
feature-kind-label = Tipo
feature-kind =
    { $kind ->
        [outer] Ø exterior
        [bore] Ø interior
        [length] Longitud
        [depth] Profundidad
        [width] Ancho de ranura
        [go_no_go] Verificación pasa/no pasa
       *[other] Salto (runout) u otro valor
    }
feature-nominal = Nominal, { $unit }
feature-nominal-example =
    { $unit ->
        [in] p. ej., 1.000 ±.0005
       *[mm] p. ej., 25 h6
    }
feature-upper = Límite superior
feature-lower = Límite inferior
feature-tool = Herramienta
feature-tool-example = p. ej., T0303
feature-tool-optional = opcional
feature-more = Corrector, objetivo, regla y más
feature-offset = Corrector
feature-offset-empty = como la herramienta
feature-spindle = Husillo
feature-spindle-main = Principal
feature-spindle-sub = Subhusillo
feature-advice = Correcciones
feature-advice-on = Recomendarlas
feature-advice-off = Solo vigilar
feature-gauge-every-parts = Medir al menos cada … piezas
feature-gauge-every-minutes = Medir al menos cada … minutos
feature-gauge-empty = cuando se pida
feature-sample = Piezas por verificación
feature-target = Medida objetivo, { $unit }
feature-target-empty = el centro
feature-ppk = Ppk requerido
feature-rule-label = Regla de corrección
feature-rule =
    { $rule ->
        [running_average] Media móvil
        [small_step] Pasos pequeños
        [large_step] Pasos grandes
        [by_count] Por cantidad de piezas
       *[predictive] La de Lathewatch
    }
feature-delay = Se mide … piezas después del corte
feature-delay-by-time = por tiempo
feature-delay-none = de inmediato
feature-remove = Quitar esta cota
feature-understood = { $meaning }.
feature-will-ask = Al guardar se preguntará cuál es: { $meanings }.
feature-between-meanings = { ", o " }
feature-width-watched = Un ancho solo se vigila, porque ningún corrector lo cambia.
feature-not-understood = No se entiende: { $why }
feature-refused = { $feature }: { $why }
feature-needs-both-limits = indique los dos límites, o ponga la medida completa en Nominal
feature-needs-name = Cada cota necesita un nombre.
feature-which-title = ¿Qué quiere decir el plano para { $feature }?
feature-which-lead = Usted escribió { $text }

shaft-none-loaded = Tabla de corrección: ninguna cargada
shaft-off-by = Tabla de corrección: la del control se desvía { $change }
shaft-move-out = Alejar del eje, { $unit } en radio
shaft-g-code = Código G para { $control }

grinder-feed-programmed = el programado
grinder-next-feed =
    { $programmed ->
        [yes] Próxima pieza: avance programado
       *[no] Próxima pieza: avance { $factor }
    }
grinder-parts = Piezas desde el diamantado
grinder-time-constant = Constante de tiempo
grinder-energy = Energía específica
grinder-dullness = Frente a muela recién diamantada
grinder-dressed = Diamanté la muela
grinder-dressed-title = ¿Se acaba de diamantar la muela?
grinder-dressed-lead = Para la próxima pieza se recomendará un avance más rápido.
grinder-dressed-confirm = Sí, así es
grinder-dressed-noted = Diamantado registrado.
