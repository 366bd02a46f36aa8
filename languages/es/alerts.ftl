register =
    { $turret ->
        [1] desgaste { $axis } del corrector { $number }
       *[other] desgaste { $axis } del corrector { $number } de la torreta { $turret }
    }
call-with-row = T{ $tool }, fila { $row }
call-mazak = Herramienta { $tool }
call-mazak-with-offset = Herramienta { $tool }, corrector { $number }
call-with-offset = T{ $tool }, corrector { $number }
column-siemens = ΔLongitud { $axis }
column-wear = desgaste { $axis }
instruction-with-value = { $call }: { $addition }, con lo que queda en { $value }.
instruction = { $call }: { $addition }.
addition-any-control = sume { $amount } al { $what } (+INPUT)
addition = sume { $amount } al { $what }
how-replace-with = Lo que teclee sustituye el valor anterior, así que teclee { $value }.
how-replace-with-sum = Sume esto al valor que hay y teclee el resultado: lo que teclee lo sustituye.
how-any-control = Sume esto al valor que hay. En un Fanuc, la tecla para ello es +INPUT.
how-fanuc = En la pantalla OFFSET/WEAR, teclee esto y presione +INPUT, que lo suma. INPUT sustituiría el valor.
how-haas = En la pantalla OFFSET, teclee esto y presione ENTER, que lo suma. F1 sustituiría el valor.
how-okuma = En TOOL DATA, presione ADD y teclee esto: así se suma. SET sustituiría el valor.
how-mazak = En TOOL DATA, elija la entrada incremental y teclee esto: así se suma. La entrada normal sustituiría el valor.
how-siemens = Abra Parámetros y luego Desgaste de herramienta.
how-linuxcnc-line = G10 sustituye el valor anterior, así que teclee en MDI: { $line }
how-linuxcnc = Use la tabla de herramientas, o G10 L1 en MDI.

offset-setting-up =
    { $over ->
        [yes]
            { $aim ->
                [target] Puesta a punto: la medida está { $off } por encima de su objetivo.
               *[middle] Puesta a punto: la medida está { $off } por encima del centro.
            }
       *[no]
            { $aim ->
                [target] Puesta a punto: la medida está { $off } por debajo de su objetivo.
               *[middle] Puesta a punto: la medida está { $off } por debajo del centro.
            }
    }
offset-not-automatic = No se hizo automáticamente: { $why }.
offset-capped = Este es el mayor paso que se da de una vez; seguirán otros.
offset-partial = Esto corrige solo una parte: tras una medición pueden hacer falta unos { $rest } más.
offset-cut-one = Después, haga una pieza y mídala.
offset-also-moves = También mueve { $names }.
offset-last-measured = Última medición hace { $span }.
offset-after-zeroing =
    { $small ->
        [yes] Hágalo antes del primer corte: el corrector de desgaste se puso a cero, pero también llevaba correcciones por la puesta a punto y por el calor. Sin ellas, el inserto nuevo dejaría la medida { $off } más pequeña.
       *[no] Hágalo antes del primer corte: el corrector de desgaste se puso a cero, pero también llevaba correcciones por la puesta a punto y por el calor. Sin ellas, el inserto nuevo dejaría la medida { $off } más grande.
    }
offset-take-back =
    { $small ->
        [yes] Hágalo antes del primer corte: el inserto nuevo dejaría la medida { $off } más pequeña, tras { $worn } de desgaste en el anterior.
       *[no] Hágalo antes del primer corte: el inserto nuevo dejaría la medida { $off } más grande, tras { $worn } de desgaste en el anterior.
    }
offset-unless-zeroed = Si puso a cero el corrector de desgaste, no sume esto.
offset-wear-in-doubt = Aquí no se puede distinguir el calor del desgaste, así que el desgaste solo se conoce con un margen de ±{ $doubt }, y la primera pieza puede salir fuera de tolerancia.
limit-passed =
    { $upper ->
        [yes] La medida está unos { $off } por encima de su límite superior.
       *[no] La medida está unos { $off } por debajo de su límite inferior.
    }
limit-at-next-part =
    { $upper ->
        [yes] Límite superior en la próxima pieza.
       *[no] Límite inferior en la próxima pieza.
    }
limit-in-parts =
    { $upper ->
        [yes]
            { $count ->
                [one] Límite superior dentro de aprox. { $count } pieza.
               *[other] Límite superior dentro de unas { $count } piezas.
            }
       *[no]
            { $count ->
                [one] Límite inferior dentro de aprox. { $count } pieza.
               *[other] Límite inferior dentro de unas { $count } piezas.
            }
    }
limit-in-time =
    { $upper ->
        [yes] Límite superior dentro de aprox. { $span }.
       *[no] Límite inferior dentro de aprox. { $span }.
    }
limit-near =
    { $upper ->
        [yes] La medida está a unos { $off } de su límite superior.
       *[no] La medida está a unos { $off } de su límite inferior.
    }
offset-off-aim =
    { $over ->
        [yes]
            { $aim ->
                [target] La medida está unos { $off } por encima de su objetivo.
               *[middle] La medida está unos { $off } por encima del centro.
            }
       *[no]
            { $aim ->
                [target] La medida está unos { $off } por debajo de su objetivo.
               *[middle] La medida está unos { $off } por debajo del centro.
            }
    }
offset-leaves-room =
    { $upper ->
        [yes] El paso deja margen para la deriva hacia el límite superior.
       *[no] El paso deja margen para la deriva hacia el límite inferior.
    }
offset-share =
    { $cause ->
        [heat] { $change } por calor
       *[wear] { $change } por desgaste
    }
offset-shares =
    { $offset ->
        [yes] Desde la última corrección: { $shares }.
       *[no] Desde la primera pieza: { $shares }.
    }
offset-by-rule =
    { $count ->
        [one] Según la regla de esta cota. La última medición fue { $size }; { $count } pieza hecha desde la última corrección.
       *[other] Según la regla de esta cota. La última medición fue { $size }; { $count } piezas hechas desde la última corrección.
    }
conflict-off = { $name } está a { $change } de su centro
conflict = Corrija { $names } en el programa, o dé a cada cota su propio corrector.
conflict-why = Ningún paso del { $register } sirve para ambas cotas: { $first }, y { $second }.
miskeyed-sign = El control muestra un cambio de { $keyed }, que tiene el signo equivocado.
miskeyed-register = El control muestra un cambio de { $keyed }, que era para el { $meant }.
miskeyed-amount = El control muestra un cambio de { $keyed }, que deja la próxima pieza fuera de tolerancia.
miskeyed = Antes del próximo corte, { $addition }.
miskeyed-if-meant = Si lo hizo a propósito, déjelo así y mida la próxima pieza.
table-none = No se ha cargado ninguna para este trabajo.
table-outdated = El filo se desgasta ahora a otro ritmo, y la tabla anterior deja una conicidad de { $taper }.
table-load = Cargue en el control la tabla de corrección de { $name }.

check-by-parts =
    { $count ->
        [one] Hay que medir { $name } una vez por cada { $count } pieza.
       *[other] Hay que medir { $name } una vez cada { $count } piezas.
    }
check-by-time = Hay que medir { $name } cada { $minutes } min.
check-every-part = Hay que medir { $name } en todas las piezas.
check-needs-size = Para eso hace falta un valor medido.
check-sample =
    { $sample ->
        [one] Su muestra es de { $sample } pieza; falta medir { $left }.
       *[other] Su muestra es de { $sample } piezas seguidas; falta medir { $left }.
    }
gauge-now =
    { $again ->
        [yes] Vuelva a medir: { $names }.
       *[no] Mida la próxima pieza: { $names }.
    }
gauge-since-sister = La cota { $name } no se ha medido desde que { $tool } empezó a cortarla.
gauge-unmeasured = La cota { $name } aún no se ha medido.
gauge-new-job = Aún no se ha medido ninguna pieza de este trabajo.
gauge-thimble = La medición de { $size } en { $name } difiere de una medida buena en una vuelta entera del tambor del micrómetro. Revise la escala fija, o mida otra pieza.
gauge-wild = La medición de { $size } en { $name } está lejos de lo esperado: limpie la pieza y el instrumento.
gauge-second = La cota { $name } necesita una segunda medición antes de cualquier corrección.
gauge-queried = La medición de { $size } en { $name } no concuerda con el último cambio. Puede ser de una pieza anterior, o el cambio no se tecleó.
gauge-restored = Lathewatch se restauró de una copia de seguridad o perdió un registro, así que puede faltarle una corrección.
gauge-unconfirmed = Un cambio automático del { $register } no se confirmó: puede haberse hecho o no.
gauge-not-on-control = Se registró un cambio del { $register }, pero el control no lo muestra. Tecléelo si no lo ha hecho. Si ya lo hizo, puede que su canal muestre otro corrector.
gauge-seen-zeroed = El control muestra que el { $register } se puso a cero. Si se cambió el inserto, regístrelo. Si no, la próxima pieza puede salir fuera de tolerancia.
gauge-voided = Lo que se sabía de { $name } se basa en un registro que se anuló.
gauge-tool-back = { $tool } vuelve a cortar, tras piezas que se hicieron sin ella.
gauge-not-called = El control dejó de llamar a { $tool }, así que no hay recomendaciones para { $name }. Si ahora corta esa cota otra herramienta, defínala como su gemela o indíquela en la pieza.
gauge-perhaps-zeroed = { $tool } tiene un inserto nuevo, y puede que su corrector de desgaste se haya puesto a cero.
gauge-zeroed = { $tool } tiene un inserto nuevo y su corrector de desgaste se puso a cero.
gauge-offset-unshown = La medición de { $size } en { $name } no concuerda con la última corrección. Puede que la corrección no alcanzara a esa pieza, que no se tecleara o que tuviera el signo equivocado.
gauge-after-step = Hace falta una pieza que muestre el efecto del último paso en { $name }.
gauge-no-work = La cota { $name } puede necesitar una corrección, pero se midió por última vez hace { $span } y nada indica que se hayan hecho piezas desde entonces.
gauge-shared = El { $register } necesita un cambio, que también movería { $name }.
gauge-unsure = La medición de { $size } en { $name } pide un paso que echaría a perder piezas buenas si se leyó mal.
gauge-vague = La cota { $name } se midió por última vez hace { $span }, y ahora solo se conoce con un margen de ±{ $doubt }.
gauge-still-vague = La cota { $name } se acaba de medir, pero todavía solo se conoce con un margen de ±{ $doubt }.
gauge-cooled = No se ha contado ninguna pieza en { $span }, así que la máquina se ha enfriado.
gauge-perhaps-cooled = La máquina estuvo parada, o sin enviar datos, durante horas o una pausa larga. Puede haberse enfriado.
fresh-insert = { $tool } tiene un inserto nuevo.
fresh-insert-off =
    { $small ->
        [yes] Puede dejar la medida unos { $off } más pequeña, así que deje sobrematerial en la primera pieza.
       *[no] Puede dejar la medida unos { $off } más grande, así que deje sobrematerial en la primera pieza.
    }
fresh-insert-unknown =
    { $small ->
        [yes] El anterior necesitó { $keyed } de correcciones, y en eso no se puede distinguir el calor del desgaste. El nuevo puede dejar la medida más pequeña hasta en esa cantidad, así que deje sobrematerial en la primera pieza.
       *[no] El anterior necesitó { $keyed } de correcciones, y en eso no se puede distinguir el calor del desgaste. El nuevo puede dejar la medida más grande hasta en esa cantidad, así que deje sobrematerial en la primera pieza.
    }
query-keyed-and-after = ¿Se tecleó la corrección de { $amount }, y esta pieza se cortó después?
query-keyed = ¿Se tecleó la corrección de { $amount }?
query-effect =
    { $change ->
        [offset] ¿Tuvo efecto la corrección de { $amount }?
       *[insert] ¿Tuvo efecto el cambio de inserto?
    }
query-before =
    { $change ->
        [offset] ¿Esta pieza se cortó antes de la corrección de { $amount }?
       *[insert] ¿Esta pieza se cortó antes del cambio de inserto?
    }
query-misfit = La cota { $name } midió { $size }, lo que no concuerda con ese cambio.
query-shown = El control muestra el cambio, así que, si la pieza es nueva, compruebe que el programa llame a este corrector.
query-next = El próximo paso depende de la respuesta, o de la medición de una pieza nueva.
zeroing = { $tool }: ¿se puso a cero el corrector de desgaste para el inserto nuevo?
zeroing-if-kept =
    { $small ->
        [yes] Si se dejó como estaba, la cota { $name } puede salir unos { $off } más pequeña.
       *[no] Si se dejó como estaba, la cota { $name } puede salir unos { $off } más grande.
    }
zeroing-answer = Responda antes del primer corte para saber cuánto hay que revertir.

unchecked-uncounted = Se están haciendo piezas que no se cuentan, sin ninguna medición de { $name }. Es muy posible que haya malas.
unchecked-likely-bad =
    { $count ->
        [one] La cota { $name } lleva { $count } pieza sin medición, y es muy posible que haya malas.
       *[other] La cota { $name } lleva { $count } piezas sin medición, y es muy posible que haya malas.
    }
unchecked-overdue =
    { $count ->
        [one] La verificación obligatoria de { $name } está atrasada, tras { $count } pieza.
       *[other] La verificación obligatoria de { $name } está atrasada, tras { $count } piezas.
    }
unchecked-overdue-unread =
    { $count ->
        [one] La verificación obligatoria de { $name } está atrasada, tras { $count } pieza sin medición.
       *[other] La verificación obligatoria de { $name } está atrasada, tras { $count } piezas sin medición.
    }
stop-bad-parts =
    { $count ->
        [1] { $names }: fuera de tolerancia en { $count } pieza. Corríjalo y luego deje que el torno siga.
       *[other] { $names }: fuera de tolerancia en { $count } piezas seguidas. Corríjalo y luego deje que el torno siga.
    }
stop-reading-in-doubt = La última medición de { $name } es dudosa.
stop-ends-with-answer = Para terminar esta solicitud, responda a la pregunta sobre ella o vuelva a medir.
stop-ends-with-reading = Una medición termina esta solicitud.
stop-cut = Un corte salió mal, así que ya no se conoce la medida.
stop-asked = Se pidió al torno que pare al final de su ciclo.

parts-numbered = las piezas { $first } a { $last }
part-numbered = la pieza { $last }
cut-spindle = El husillo
cut-lost-load =
    { $timed ->
        [yes] { $tool } perdió la carga a los { $seconds } s de corte, en { $parts }.
       *[no] { $tool } perdió la carga durante el corte, en { $parts }.
    }
cut-light =
    { $timed ->
        [yes] { $tool } tuvo el { $percent }% de su carga habitual a los { $seconds } s de corte, en { $parts }.
       *[no] { $tool } tuvo el { $percent }% de su carga habitual, en { $parts }.
    }
cut-heavy =
    { $timed ->
        [yes] { $tool } tuvo { $times } veces su carga habitual a los { $seconds } s de corte, en { $parts }.
       *[no] { $tool } tuvo { $times } veces su carga habitual, en { $parts }.
    }
cut-ripple = { $tool } tiene { $times } veces su oscilación de carga habitual, en { $parts }.
cut-dull = { $tool } consume un { $percent }% más de potencia que con el filo nuevo.
cut-overloaded =
    { $timed ->
        [yes] { $tool } tuvo una sobrecarga a los { $seconds } s de corte, en { $parts }.
       *[no] { $tool } tuvo una sobrecarga, en { $parts }.
    }
cut-tools = las herramientas
remedy-blank = Pare y revise la pieza en bruto y { $tool }.
remedy-missing = Pare y revise { $tool }: puede haber una rotura o faltar la herramienta.
remedy-heavy = Revise la pieza en bruto: es demasiado grande o dura. Si todo el material viene así, cambie el avance de { $tool } en un { $feed } y su velocidad en un { $speed }.
remedy-ripple = Revise el filo de { $tool }. Si está entero, cambie la velocidad un 10% para evitar la vibración.
remedy-dull = Palpe o revise { $tool }: el filo puede estar gastado.
remedy-broken = Pare y revise { $tool }: puede haber una rotura.
unstable-one-side = Sus mediciones caen una y otra vez del mismo lado de lo esperado.
unstable-scatter = Sus mediciones se dispersan más que antes en torno a lo esperado.
unstable = Revise la sujeción, el asiento del inserto y el instrumento para { $names }.
parts-across-reset = las piezas de la { $first } en adelante, y las hechas hasta la { $last } desde que se reinició el contador
parts-since-good = las piezas hechas desde la última buena
bad-check = Revise { $parts }.
bad-despite-offset = Se hizo una corrección desde la última pieza mala, y no sirvió.
bad-stop = Pare e inspeccione el inserto, el instrumento y el signo de la corrección. Revise { $parts }.
bad-offset-first = Si se aconseja una corrección, introdúzcala antes del siguiente corte.
bad-set-aside = Aparte la pieza, mida la siguiente y revise { $parts }.
bad-wild = Eso está lejos de lo esperado: limpie la pieza y el instrumento.
cause-heat = La causa probable es el calor.
cause-wear = La causa probable es el desgaste.
late-size-of-part = { $size } en la pieza { $part }
late-failed =
    { $count ->
        [one] La cota { $name } resultó no conforme en { $count } pieza.
       *[other] La cota { $name } resultó no conforme en { $count } piezas.
    }
late-measured =
    { $more ->
        [0] La cota { $name } midió { $sizes }, fuera de sus límites.
        [one] La cota { $name } midió { $sizes } y { $more } valor más, fuera de sus límites.
       *[other] La cota { $name } midió { $sizes } y { $more } valores más, fuera de sus límites.
    }
late-hold = Retenga las piezas sospechosas de { $job }, que aparecen en la página de la máquina.
late-result = Llegó un resultado de piezas hechas antes.
bad-failed =
    { $numbered ->
        [yes] La cota { $name } resultó no conforme en la pieza { $part }.
       *[no] La cota { $name } resultó no conforme.
    }
bad-measured =
    { $numbered ->
        [yes]
            { $upper ->
                [yes] La cota { $name } midió { $size } en la pieza { $part }: { $off } por encima de su límite superior.
               *[no] La cota { $name } midió { $size } en la pieza { $part }: { $off } por debajo de su límite inferior.
            }
       *[no]
            { $upper ->
                [yes] La cota { $name } midió { $size }: { $off } por encima de su límite superior.
               *[no] La cota { $name } midió { $size }: { $off } por debajo de su límite inferior.
            }
    }
sensor-wiring = Revise el cableado de { $names }.
sensor-open = Su fallo es: { $fault }.
sensor-source = Revise el origen de la señal de { $names }.
sensor-missing = Hace tiempo que no llega ningún valor.
sensor-module = Revise el módulo y el cableado de { $names }.
sensor-frozen = El valor se quedó congelado.
sensor-mounting = Revise el montaje y el cableado de { $names }.
sensor-jumping = El valor dio un salto imposible en la temperatura de una fundición.
sensor-shield = Revise el blindaje y los bornes de { $names }.
sensor-noisy = El valor tiene ahora ruido.
sensor-left-out = Hasta que vuelva a funcionar, las medidas se estiman sin él y con menos certeza.
coolant-pressure =
    { $low ->
        [yes] Revise el refrigerante: el nivel, la bomba y las mangueras.
       *[no] Revise el refrigerante: las boquillas y el filtro.
    }
coolant-pressure-why =
    { $low ->
        [yes] Su presión es de { $bar } bar, y debe ser mayor de { $limit }.
       *[no] Su presión es de { $bar } bar, y debe ser menor de { $limit }.
    }
coolant-warm = Revise el refrigerante: el nivel y el enfriador.
coolant-warm-why = Está a { $celsius } °C, y debe estar por debajo de { $limit }.
cause-chipping = El filo puede haberse astillado: revíselo primero.
cause-stock = El material es más duro o más grande que antes.
cause-coolant = La causa probable es el refrigerante.

insert-change = { $tool }: cambie el inserto.
insert-counted =
    { $count ->
        [one] Lleva { $count } pieza, y se cambia al llegar a { $life }.
       *[other] Lleva { $count } piezas, y se cambia al llegar a { $life }.
    }
insert-worn-with-life =
    { $count ->
        [one] El desgaste de flanco es de unos { $flank }, y su límite es { $limit }: queda aprox. { $count } pieza (de { $low } a { $high }).
       *[other] El desgaste de flanco es de unos { $flank }, y su límite es { $limit }: quedan unas { $count } piezas (de { $low } a { $high }).
    }
insert-worn = El desgaste de flanco es de unos { $flank }, y su límite es { $limit }.
insert-load-rise = Con este inserto, la carga de corte ha subido poco a poco un { $percent }%.
wheel-times-fresh = { $times } veces la de una muela recién diamantada
wheel-dress = Hay que diamantar la muela.
wheel-dress-why = Su energía específica es { $energy }.

gauge-by-hand = instrumento de lectura manual
gauge-named = instrumento { $name }
response-no-advice = No habrá recomendaciones para esa cota hasta que un ajustador corrija el control o la pieza, o inicie la puesta a punto.
response-reversed-why = Sus correcciones movieron la medida en sentido contrario.
response-reversed = Compruebe en qué sentido el { $register } mueve la herramienta.
response-none-why = Sus correcciones no cambiaron la medida.
response-none = Compruebe que el programa llame al { $register }.
response-twice = Sus correcciones movieron la medida cerca del doble de lo debido. Las recomendaciones lo tienen en cuenta hasta que se corrija la configuración.
response-half = Sus correcciones movieron la medida cerca de la mitad de lo debido. Hasta que se corrija la configuración, harán falta más correcciones.
response-scale = Compruebe si el control toma el { $register } como radio o como diámetro.
gauge-late = Indique en la configuración de la pieza con cuántas piezas de retraso se mide { $name }.
gauge-late-why =
    { $count ->
        [one] Las correcciones se ven en el { $gauge } aprox. { $count } pieza después de hacerlas. Las recomendaciones lo tienen en cuenta, pero sus mediciones se asignan a piezas equivocadas hasta que se indique el retraso.
       *[other] Las correcciones se ven en el { $gauge } unas { $count } piezas después de hacerlas. Las recomendaciones lo tienen en cuenta, pero sus mediciones se asignan a piezas equivocadas hasta que se indique el retraso.
    }
gauge-bias = Compruebe con un patrón los instrumentos para { $name }.
gauge-bias-why =
    { $larger ->
        [yes] No coinciden: el { $own } marca unos { $by } más que el { $trusted }, que es el que siguen las recomendaciones.
       *[no] No coinciden: el { $own } marca unos { $by } menos que el { $trusted }, que es el que siguen las recomendaciones.
    }

node-refused = Pida que corrijan los mensajes del nodo { $node }.
node-refused-why = Está enviando, pero no se puede usar nada: { $why }. Mida las piezas como lo haría sin él.
node-twin = Busque el segundo nodo llamado { $node } y dele su propia máquina o su propio nombre.
node-twin-why = Están enviando dos nodos con el mismo nombre, como pasa al copiar una tarjeta SD. Solo se usa el que se recibió primero. Si no es el correcto, cámbiele el nombre y reinicie ambos. Mida una pieza para asegurarse.
probe-wild = { $tool }: revise el inserto y vuelva a palparlo.
probe-wild-why = Su última medición está lejos de lo esperado: puede haber una viruta en el filo o suciedad en el palpador.
probe-dirty = Limpie el palpador de herramientas { $names }.
probe-dirty-why = Sus mediciones no dejan de saltar. Las anómalas se descartan hasta que haya tres buenas seguidas.
node-silent = Revise la alimentación eléctrica y la red del nodo { $node }.
node-silent-why = Dejó de enviar datos, así que no hay recomendaciones nuevas. Mida las piezas como lo haría sin él.

label-go-no-go = { $name } (pasa/no pasa)
label-one-limit =
    { $least ->
        [yes] { $name } { $size } mín.
       *[no] { $name } { $size } máx.
    }
signs-example = { $label }, si sale { $off } demasiado grande: { $instruction }
break-change = { $name } en unos { $change }
break-changed-nothing = Una pausa de { $span } no cambió ninguna medida en más de { $most }.
break-changed = Una pausa de { $span } cambió { $changes }.
warmed-up = La máquina ya se calentó: a partir de ahora el calor mueve la medida despacio.

automatic-node-silent = el nodo no envía datos
automatic-doubt = la medida es dudosa
automatic-not-called = el programa de pieza no llamó al buzón para este corrector
automatic-no-pause = no hubo ninguna pausa entre ciclos
automatic-told = ya se le había indicado al operador
automatic-max-step = el paso supera max_step
automatic-max-total = este inserto ya llegó a su max_total
automatic-lost = ya no se conoce la medida
automatic-defied = la última corrección no sirvió
automatic-damaged = la herramienta puede estar dañada
automatic-unconfirmed = hay una anterior sin confirmar
automatic-unsaved = no se puede escribir en la base de datos
automatic-no-writer = ningún nodo puede escribir correcciones
automatic-no-control = no hay comunicación con el control
automatic-no-plc = no hay comunicación con el PLC
automatic-uncommissioned = este corrector no se ha validado
automatic-mailbox-full = el buzón contiene otra corrección
automatic-unchanged = la macro dice que se hizo, pero el corrector no cambió
automatic-plc-lost = el PLC perdió su resultado
automatic-unexpected = la macro no encontró en el corrector el valor esperado
automatic-macro-limit = el paso supera el límite propio de la macro
automatic-refused = el PLC la rechazó
automatic-unheard = desde entonces no hay datos del control
automatic-no-answer = no ha llegado respuesta del PLC
automatic-other-amount = el PLC aplicó otra cantidad

addition-by-sum = { $addition } y teclee el resultado, porque lo que teclee sustituye el valor anterior
proving-key-in = Haga una pieza y mida su cota { $feature }. Luego { $addition }.
proving-measure = El control muestra el corrector, el eje y la cantidad correctos. Haga otra pieza e introduzca la cota { $feature } de las dos.
proving-take-out = Revierta el cambio: { $addition }.
proving-take-out-keyed = Revierta lo que tecleó.
proving-passed =
    { $x ->
        [radius] El { $register } superó la validación: su número, el eje y el signo son correctos, y X es un radio.
        [diameter] El { $register } superó la validación: su número, el eje y el signo son correctos, y X es un diámetro.
       *[unused] El { $register } superó la validación: su número, el eje y el signo son correctos.
    }
proving-failed = El { $register } no superó la validación.
proving-other-register = El cambio apareció en el { $other }, y no en el { $register }. Si lo tecleó en el correcto, el nodo lee una variable equivocada.
proving-misread =
    { $wrong ->
        [unit] El nodo vio un cambio de { $seen }. Si tecleó { $keyed }, el archivo del nodo confunde pulgadas y milímetros.
        [radius] El nodo vio un cambio de { $seen }. Si tecleó { $keyed }, el archivo del nodo confunde diámetro y radio.
        [sign] El nodo vio un cambio de { $seen }. Si tecleó { $keyed }, el archivo del nodo tiene mal el signo.
       *[scale] El nodo vio un cambio de { $seen }. Si tecleó { $keyed }, el archivo del nodo tiene mal la escala.
    }
proving-unused = El programa no usa este corrector para esa cota.
proving-reversed = El signo + va en el otro sentido: corrija los signos del control.
proving-radius = Los correctores X parecen ir en radio: corrija la configuración del control.
proving-diameter = Los correctores X parecen ir en diámetro: corrija la configuración del control.
proving-gain = Vuelva a medir, o revise la ganancia (gain) de la cota.
proving-moved = La cota { $feature } se movió { $moved }, y debía moverse { $expected }.

edit-renames = La cota { $old } se llama desde ahora { $name }, y conserva sus mediciones.
edit-limits = { $old } pasa a ser { $new }.
edit-aim = Las correcciones llevan { $name } hacia { $size }.
edit-offset = Las recomendaciones para { $name } indican { $offset }.
edit-unadvised = Ya no se recomiendan correcciones para { $name }.
edit-unknown = La medida de { $name } será desconocida hasta que se mida una pieza.
edit-ends-alarm = Termina la alarma por la última medición de { $name }.
edit-raises-alarm = La última medición de { $name } quedará fuera de tolerancia.
edit-ends-job = { $part } está en producción, así que terminan sus recomendaciones y sus alarmas.
edit-changes-job = Termina { $part } y empieza { $next }.
edit-renames-job = El trabajo continúa como { $part }, y su historial toma ese nombre.
edit-begins-run =
    { $revised ->
        [yes] Empieza una serie nueva, de la revisión { $revision }, y termina el lote, si lo hay.
       *[no] Empieza una serie nueva, sin revisión, y termina el lote, si lo hay.
    }
edit-adds = La cota { $label } es nueva, y hay que medirla.
edit-removes = La cota { $name } deja de vigilarse, y ya no da alarmas.
edit-withdraws = Se retira la recomendación de ajustar { $offset }.

leaving-change-insert =
    { $left ->
        [0] Cambie el inserto de { $name }: ya le toca. Un filo nuevo necesita asentarse, así que vuelva a medir tras unas diez piezas.
        [one] Cambie el inserto de { $name }: le queda aprox. { $left } pieza. Un filo nuevo necesita asentarse, así que vuelva a medir tras unas diez piezas.
       *[other] Cambie el inserto de { $name }: le quedan unas { $left } piezas. Un filo nuevo necesita asentarse, así que vuelva a medir tras unas diez piezas.
    }
leaving-gauge =
    { $next ->
        [yes] Mida la próxima pieza: { $names }.
       *[no] Mida la última pieza hecha: { $names }.
    }
leaving-offset = { $offset_name }: sume { $amount }, y así deja margen para la deriva.
unwatched-channels = La medida se calcula con { $count } temperaturas, velocidades y potencias como máximo, así que estas solo se muestran: { $names }.
unwatched-counter =
    { $cycles ->
        [one] No se está contando ninguna pieza, porque { $name } no ha cambiado en { $cycles } ciclo. Si el control no lleva esa cuenta, quite el canal.
       *[other] No se está contando ninguna pieza, porque { $name } no ha cambiado en { $cycles } ciclos. Si el control no lleva esa cuenta, quite el canal.
    }
unwatched-endless =
    { $lost ->
        [cuts]
            { $changes ->
                [one] No se está evaluando ningún corte, porque no ha terminado ningún ciclo en { $changes } cambio de herramienta. Puede que el programa se repita sin terminar, o que el control no avise de su fin.
               *[other] No se está evaluando ningún corte, porque no ha terminado ningún ciclo en { $changes } cambios de herramienta. Puede que el programa se repita sin terminar, o que el control no avise de su fin.
            }
        [parts]
            { $changes ->
                [one] No se está contando ninguna pieza, porque no ha terminado ningún ciclo en { $changes } cambio de herramienta. Puede que el programa se repita sin terminar, o que el control no avise de su fin.
               *[other] No se está contando ninguna pieza, porque no ha terminado ningún ciclo en { $changes } cambios de herramienta. Puede que el programa se repita sin terminar, o que el control no avise de su fin.
            }
       *[both]
            { $changes ->
                [one] No se está contando ninguna pieza ni evaluando ningún corte, porque no ha terminado ningún ciclo en { $changes } cambio de herramienta. Puede que el programa se repita sin terminar, o que el control no avise de su fin.
               *[other] No se está contando ninguna pieza ni evaluando ningún corte, porque no ha terminado ningún ciclo en { $changes } cambios de herramienta. Puede que el programa se repita sin terminar, o que el control no avise de su fin.
            }
    }
unjudged-short = el último duró menos de 10 s
unjudged-dropout = en ellos se perdió la señal de la herramienta, del estado, de la velocidad o de la carga
unjudged-held = se pausaron o se detuvieron a medias
unjudged-early = terminaron antes de tiempo
unjudged-unsteady = la carga no fue estable el tiempo suficiente, o no hubo dos iguales
unwatched-cuts =
    { $cycles ->
        [one] No se ha evaluado ningún corte en { $cycles } ciclo, porque { $why }.
       *[other] No se ha evaluado ningún corte en { $cycles } ciclos, porque { $why }.
    }
by-automatic = automático
by-log = el historial
by-tool-setter = el palpador de herramientas
by-control = el control
by-habit = la costumbre del taller
by-first-part = la primera pieza

notice-cleared = Anterior, y ya resuelta: { $text }
notice-escalated = Nadie ha respondido: { $text }
notice-title = { $machine }: { $action }
notice-title-of-many =
    { $count ->
        [one] Lathewatch: { $count } alerta
       *[other] Lathewatch: { $count } alertas
    }
notice-more = Y { $count } más.
notice-test-title = Lathewatch: prueba
notice-test = Esto es una prueba. Las alertas le llegarán aquí.
