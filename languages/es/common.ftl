# Terms, for both Spain and Mexico. The reader is addressed as "usted".
# wear offset: corrector de desgaste; an offset (one change of it): corrección; to change it: ajustar; to add: sumar; to zero: poner a cero
# to key in: teclear; to enter: introducir; advice: recomendación; control: control; target: objetivo; drift: deriva
# insert: inserto; edge: filo; flank wear: desgaste de flanco; chipped: astillado; sister tool: gemela; probe: palpador
# feature: cota; characteristic: característica; size: medida; reading: medición; to gauge: medir; gauge: instrumento
# check: verificación; go/no-go gauge: calibre pasa/no pasa; passed, failed: conforme, no conforme; runout: salto; gauge room: metrología
# job: trabajo; part: pieza; lot: lote; run: serie; drawing: plano; blank: pieza en bruto; stock: material
# setter: ajustador; setting up: puesta a punto; setup: configuración; trial cut: corte de prueba; commissioning: validación
# to hold: retener; to set aside: apartar; to sort: clasificar; to release: liberar
# log: historial; entry: registro; to void: anular; to undo: deshacer; to put an entry right: enmendar; report: informe
# spindle: husillo; chatter: vibración; ripple: oscilación; coolant: refrigerante; wheel: muela; to dress: diamantar
# node: nodo; daemon: servidor; mailbox: buzón; badge: credencial

language-name = Español
decimal-mark = ,
between-sentences = { " " }
between-items = { ", " }
between-sizes = { "; " }
between-clauses = { "; " }
between-all = { " y " }
between-choices = { " o " }

parts =
    { $count ->
        [one] { $count } pieza
       *[other] { $count } piezas
    }
seconds = { $count } s
minutes = { $count } min
hours = { $count } h
tool-of-turret = { $tool } (torreta { $turret })

cancel = Cancelar
close = Cerrar
enter = Aceptar
is-that-right = ¿Es correcto?

alert-kind =
    { $kind ->
        [stop] Parada solicitada
        [out_of_tolerance] Fuera de tolerancia
        [wrong_offset] Corrección errónea
        [question] Pregunta
        [readjust] Ajustar corrector
        [offset_conflict] Ninguna corrección sirve
        [change_tool] Cambiar inserto
        [gauge] Medir
        [silent_node] Sin datos
        [node_fault] Revisar el nodo
        [power] Parar
        [cut] Revisar el corte
        [coolant] Refrigerante
        [unstable] Medida inestable
        [sensor] Fallo de sensor
        [model] Revisar la configuración
        [dress] Diamantar la muela
       *[shaft_table] Cargar la tabla
    }
heading-cause =
    { $cause ->
        [heat] calor
        [wear] desgaste
        [chipping] astillado
        [stock] material
        [sensor] sensor o instrumento de medida
        [coolant] refrigerante
        [setting] ajuste de la herramienta
       *[unknown] desconocida
    }
heading-state =
    { $state ->
        [acknowledged] vista
        [snoozed] pospuesta
       *[closed] cerrada
    }
heading-overdue = atrasada
heading-stale = con datos antiguos

sensor-fault =
    { $fault ->
        [timeout] sin respuesta
        [disconnected] desconectado
        [refused] solicitud rechazada
        [garbled] ilegible
        [open] circuito abierto
        [shorted] cortocircuito
        [out_of_range] fuera de rango
        [unsettled] sin estabilizar
        [missing] sin señal
        [frozen] valor congelado
        [jumping] con saltos
        [noisy] con ruido
       *[invalid] no válido
    }

author =
    { $key ->
        [operator] operador
        [the_control] el control
        [the_configuration_file] el archivo de configuración
        [the_gauge_room] metrología
       *[person] { $name }
    }
