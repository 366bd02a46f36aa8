# Terms (English: German). Orders are infinitives, and a person is "Sie".
# offset: Korrektur; wear offset: Verschleißkorrektur; add: addieren; zero: nullen; advice: Empfehlung
# key in (on the control): eingeben; enter (on the page): eintragen; entry: Eintrag
# insert: Schneidplatte, Platte; edge: Schneide; flank wear: Freiflächenverschleiß; sister: Schwesterwerkzeug
# tool setter, probe: Werkzeugtaster; chatter: Rattern; blank: Rohteil; dress: abrichten; turret: Revolver
# job: Auftrag; part: Teil; lot: Los; run: Lauf; feature: Merkmal; characteristic: Prüfmerkmal
# size: Maß; nominal: Nennmaß; target: Zielmaß; upper, lower limit: Obergrenze, Untergrenze; runout: Rundlauf
# reading: Messwert; to gauge: messen; gauge: Messmittel; go/no-go check: Lehrenprüfung; gauge room: Messraum
# suspect: verdächtig; hold: sperren; sort: sortieren; release: freigeben
# void: stornieren; put right: berichtigen; undo: rückgängig; log: Protokoll; alert: Meldung
# setter: Einrichter; setting up: Einrichten; setup: Einstellungen; trial cut: Probeschnitt; commissioning: Inbetriebnahme
# control: Steuerung; PLC: SPS; node: Edge-Rechner; daemon: Server; shop: Werkstatt

language-name = Deutsch
decimal-mark = ,
between-sentences = { " " }
between-items = { ", " }
between-sizes = { "; " }
between-clauses = { "; " }
between-all = { " und " }
between-choices = { " oder " }

parts =
    { $count ->
        [one] { $count } Teil
       *[other] { $count } Teile
    }
seconds = { $count } s
minutes = { $count } min
hours = { $count } h
tool-of-turret = { $tool } (Revolver { $turret })

cancel = Abbrechen
close = Schließen
enter = Eintragen
is-that-right = Stimmt das?

alert-kind =
    { $kind ->
        [stop] Halt angefordert
        [out_of_tolerance] Außer Toleranz
        [wrong_offset] Falsche Korrektur
        [question] Frage
        [readjust] Korrektur ändern
        [offset_conflict] Keine Korrektur passt
        [change_tool] Platte wechseln
        [gauge] Messen
        [silent_node] Keine Daten
        [node_fault] Edge-Rechner prüfen
        [power] Anhalten
        [cut] Schnitt prüfen
        [coolant] Kühlmittel
        [unstable] Maß instabil
        [sensor] Sensorfehler
        [model] Einstellungen prüfen
        [dress] Scheibe abrichten
       *[shaft_table] Tabelle laden
    }
heading-cause =
    { $cause ->
        [heat] Wärme
        [wear] Verschleiß
        [chipping] Ausbruch
        [stock] Rohmaterial
        [sensor] Sensor oder Messmittel
        [coolant] Kühlmittel
        [setting] Werkzeugeinstellung
       *[unknown] unbekannt
    }
heading-state =
    { $state ->
        [acknowledged] gesehen
        [snoozed] zurückgestellt
       *[closed] geschlossen
    }
heading-overdue = überfällig
heading-stale = aus alten Daten

sensor-fault =
    { $fault ->
        [timeout] Zeitüberschreitung
        [disconnected] getrennt
        [refused] abgewiesen
        [garbled] unlesbar
        [open] Drahtbruch
        [shorted] Kurzschluss
        [out_of_range] außerhalb des Messbereichs
        [unsettled] nicht eingeschwungen
        [missing] fehlt
        [frozen] eingefroren
        [jumping] springt
        [noisy] verrauscht
       *[invalid] ungültig
    }

author =
    { $key ->
        [operator] Bediener
        [the_control] Steuerung
        [the_configuration_file] Konfigurationsdatei
        [the_gauge_room] Messraum
       *[person] { $name }
    }
