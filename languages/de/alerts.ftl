register =
    { $turret ->
        [1] Verschleiß { $axis } von Korrektur { $number }
       *[other] Verschleiß { $axis } von Korrektur { $number } an Revolver { $turret }
    }
call-with-row = T{ $tool }, Zeile { $row }
call-mazak = Werkzeug { $tool }
call-mazak-with-offset = Werkzeug { $tool }, Korrektur { $number }
call-with-offset = T{ $tool }, Korrektur { $number }
column-siemens = ΔLänge { $axis }
column-wear = Verschleiß { $axis }
instruction-with-value = { $call }: { $addition }, das ergibt { $value }.
instruction = { $call }: { $addition }.
addition-any-control = { $what } um { $amount } ändern (+INPUT)
addition = { $amount } zu { $what } addieren
how-replace-with = Die Eingabe ersetzt den alten Wert, daher { $value } eingeben.
how-replace-with-sum = Diesen Betrag zum vorhandenen Wert addieren und die Summe eingeben: Die Eingabe ersetzt den Wert.
how-any-control = Diesen Betrag zum vorhandenen Wert addieren. Bei Fanuc ist das die Taste +INPUT.
how-fanuc = Im Bild OFFSET/WEAR diesen Betrag eintippen und +INPUT drücken: Das addiert ihn. INPUT würde den Wert ersetzen.
how-haas = Im Bild OFFSET diesen Betrag eintippen und ENTER drücken: Das addiert ihn. F1 würde den Wert ersetzen.
how-okuma = In TOOL DATA auf ADD drücken und diesen Betrag eingeben: Das addiert ihn. SET würde den Wert ersetzen.
how-mazak = In TOOL DATA die inkrementale Eingabe wählen und diesen Betrag eingeben: Das addiert ihn. Die normale Eingabe würde den Wert ersetzen.
how-siemens = „Parameter“ öffnen, dann „Werkzeugverschleiß“.
how-linuxcnc-line = G10 ersetzt den alten Wert, daher in MDI eingeben: { $line }
how-linuxcnc = Die Werkzeugtabelle verwenden oder G10 L1 in MDI.

offset-setting-up =
    { $over ->
        [yes]
            { $aim ->
                [target] Einrichten: Das Maß liegt { $off } über dem Zielmaß.
               *[middle] Einrichten: Das Maß liegt { $off } über der Toleranzmitte.
            }
       *[no]
            { $aim ->
                [target] Einrichten: Das Maß liegt { $off } unter dem Zielmaß.
               *[middle] Einrichten: Das Maß liegt { $off } unter der Toleranzmitte.
            }
    }
offset-not-automatic = Es wurde nicht automatisch korrigiert: { $why }.
offset-capped = Das ist der größte Einzelschritt; weitere folgen.
offset-partial = Das ist nur ein Teilschritt: Nach einer Messung können noch etwa { $rest } nötig sein.
offset-cut-one = Danach ein Teil fertigen und dieses messen.
offset-also-moves = Das verschiebt auch { $names }.
offset-last-measured = Zuletzt vor { $span } gemessen.
offset-after-zeroing =
    { $small ->
        [yes] Vor dem ersten Schnitt eingeben: Die Verschleißkorrektur wurde genullt, enthielt aber auch Anteile für Einrichten und Wärme. Ohne sie würde das Maß mit der neuen Platte { $off } zu klein.
       *[no] Vor dem ersten Schnitt eingeben: Die Verschleißkorrektur wurde genullt, enthielt aber auch Anteile für Einrichten und Wärme. Ohne sie würde das Maß mit der neuen Platte { $off } zu groß.
    }
offset-take-back =
    { $small ->
        [yes] Vor dem ersten Schnitt eingeben: Mit der neuen Platte würde das Maß sonst { $off } zu klein, nach { $worn } Verschleiß an der alten.
       *[no] Vor dem ersten Schnitt eingeben: Mit der neuen Platte würde das Maß sonst { $off } zu groß, nach { $worn } Verschleiß an der alten.
    }
offset-unless-zeroed = Wenn Sie die Verschleißkorrektur genullt haben, diesen Betrag nicht addieren.
offset-wear-in-doubt = Wärme und Verschleiß lassen sich hier nicht trennen. Der Verschleiß ist daher nur auf ±{ $doubt } bekannt, und das erste Teil kann außer Toleranz sein.
limit-passed =
    { $upper ->
        [yes] Das Maß liegt etwa { $off } über der Obergrenze.
       *[no] Das Maß liegt etwa { $off } unter der Untergrenze.
    }
limit-at-next-part =
    { $upper ->
        [yes] Obergrenze beim nächsten Teil.
       *[no] Untergrenze beim nächsten Teil.
    }
limit-in-parts =
    { $upper ->
        [yes]
            { $count ->
                [one] Obergrenze nach etwa { $count } Teil.
               *[other] Obergrenze nach etwa { $count } Teilen.
            }
       *[no]
            { $count ->
                [one] Untergrenze nach etwa { $count } Teil.
               *[other] Untergrenze nach etwa { $count } Teilen.
            }
    }
limit-in-time =
    { $upper ->
        [yes] Obergrenze in etwa { $span }.
       *[no] Untergrenze in etwa { $span }.
    }
limit-near =
    { $upper ->
        [yes] Das Maß ist etwa { $off } von der Obergrenze entfernt.
       *[no] Das Maß ist etwa { $off } von der Untergrenze entfernt.
    }
offset-off-aim =
    { $over ->
        [yes]
            { $aim ->
                [target] Das Maß liegt etwa { $off } über dem Zielmaß.
               *[middle] Das Maß liegt etwa { $off } über der Toleranzmitte.
            }
       *[no]
            { $aim ->
                [target] Das Maß liegt etwa { $off } unter dem Zielmaß.
               *[middle] Das Maß liegt etwa { $off } unter der Toleranzmitte.
            }
    }
offset-leaves-room =
    { $upper ->
        [yes] Der Schritt lässt Platz für die Drift zur Obergrenze.
       *[no] Der Schritt lässt Platz für die Drift zur Untergrenze.
    }
offset-share =
    { $cause ->
        [heat] { $change } Wärme
       *[wear] { $change } Verschleiß
    }
offset-shares =
    { $offset ->
        [yes] Seit der letzten Korrektur: { $shares }.
       *[no] Seit dem ersten Teil: { $shares }.
    }
offset-by-rule =
    { $count ->
        [one] Nach der Regel dieses Merkmals. Der letzte Messwert war { $size }; seit der letzten Korrektur wurde { $count } Teil gefertigt.
       *[other] Nach der Regel dieses Merkmals. Der letzte Messwert war { $size }; seit der letzten Korrektur wurden { $count } Teile gefertigt.
    }
conflict-off = { $name } weicht um { $change } von der Toleranzmitte ab
conflict = { $names } im Programm korrigieren oder jedem Merkmal eine eigene Korrektur geben.
conflict-why = Kein Schritt bei { $register } passt für beide: { $first }, und { $second }.
miskeyed-sign = Die Steuerung zeigt eine Änderung um { $keyed }: Das Vorzeichen ist falsch.
miskeyed-register = Die Steuerung zeigt eine Änderung um { $keyed }, die für { $meant } gedacht war.
miskeyed-amount = Die Steuerung zeigt eine Änderung um { $keyed }. Damit ist das nächste Teil außer Toleranz.
miskeyed = Vor dem nächsten Schnitt { $addition }.
miskeyed-if-meant = Wenn es Absicht war, so lassen und das nächste Teil messen.
table-none = Für diesen Auftrag wurde noch keine geladen.
table-outdated = Die Schneide verschleißt jetzt anders schnell, und mit der alten Tabelle bleibt eine Konizität von { $taper }.
table-load = Die Korrekturtabelle für { $name } in die Steuerung laden.

check-by-parts =
    { $count ->
        [one] { $name } ist einmal je { $count } Teil zu messen.
       *[other] { $name } ist alle { $count } Teile zu messen.
    }
check-by-time = { $name } ist alle { $minutes } min zu messen.
check-every-part = { $name } ist an jedem Teil zu messen.
check-needs-size = Dafür ist ein gemessenes Maß nötig.
check-sample =
    { $sample ->
        [one] Die Stichprobe umfasst { $sample } Teil. Noch zu messen: { $left }.
       *[other] Die Stichprobe umfasst { $sample } Teile in Folge. Noch zu messen: { $left }.
    }
gauge-now =
    { $again ->
        [yes] Erneut messen: { $names }.
       *[no] Nächstes Teil messen: { $names }.
    }
gauge-since-sister = { $name } wurde nicht gemessen, seit { $tool } dieses Merkmal bearbeitet.
gauge-unmeasured = { $name } wurde noch nicht gemessen.
gauge-new-job = Von diesem Auftrag wurde noch kein Teil gemessen.
gauge-thimble = Der Messwert { $size } für { $name } liegt eine ganze Trommelumdrehung der Messschraube neben einem guten Maß. Die Skala auf der Hülse prüfen oder ein anderes Teil messen.
gauge-wild = Der Messwert { $size } für { $name } weicht stark vom erwarteten ab: Teil und Messmittel reinigen.
gauge-second = Für { $name } ist vor jeder Korrektur ein zweiter Messwert nötig.
gauge-queried = Der Messwert { $size } für { $name } passt nicht zur letzten Änderung. Vielleicht stammt er von einem früheren Teil, oder die Änderung wurde nicht eingegeben.
gauge-restored = Lathewatch wurde aus einer Sicherung wiederhergestellt oder hat einen Datensatz verloren und kann daher eine Korrektur verpasst haben.
gauge-unconfirmed = Eine automatische Änderung bei { $register } wurde nicht bestätigt. Ob sie ausgeführt wurde, ist offen.
gauge-not-on-control = Eine Änderung bei { $register } wurde gemeldet, aber die Steuerung zeigt sie nicht. Falls noch nicht geschehen, jetzt eingeben. Falls doch, zeigt der Kanal vielleicht eine andere Korrektur.
gauge-seen-zeroed = Die Steuerung zeigt, dass { $register } genullt wurde. Wurde die Platte gewechselt, das melden. Wenn nicht, kann das nächste Teil außer Toleranz sein.
gauge-voided = Was über { $name } bekannt war, beruht auf einem stornierten Eintrag.
gauge-tool-back = { $tool } ist wieder im Einsatz, nachdem Teile ohne dieses Werkzeug gefertigt wurden.
gauge-not-called = Die Steuerung ruft { $tool } nicht mehr auf, daher gibt es keine Empfehlung für { $name }. Schneidet dort jetzt ein anderes Werkzeug, dieses als Schwesterwerkzeug anlegen oder im Teil angeben.
gauge-perhaps-zeroed = { $tool } hat eine neue Platte, und die Verschleißkorrektur wurde vielleicht genullt.
gauge-zeroed = { $tool } hat eine neue Platte, und die Verschleißkorrektur wurde genullt.
gauge-offset-unshown = Der Messwert { $size } für { $name } passt nicht zur letzten Korrektur. Vielleicht wirkte sie bei diesem Teil noch nicht, wurde nicht eingegeben oder hatte das falsche Vorzeichen.
gauge-after-step = Ein Teil muss zeigen, was der letzte Schritt bei { $name } bewirkt hat.
gauge-no-work = { $name } braucht vielleicht eine Korrektur, wurde aber zuletzt vor { $span } gemessen, und nichts zeigt, dass seitdem Teile gefertigt wurden.
gauge-shared = { $register } muss geändert werden, was auch { $name } verschieben würde.
gauge-unsure = Der Messwert { $size } für { $name } verlangt einen Schritt, der zu Ausschuss führen würde, falls falsch abgelesen wurde.
gauge-vague = { $name } wurde zuletzt vor { $span } gemessen und ist jetzt nur noch auf ±{ $doubt } bekannt.
gauge-still-vague = { $name } wurde eben gemessen, ist aber weiterhin nur auf ±{ $doubt } bekannt.
gauge-cooled = Seit { $span } wurde kein Teil gezählt, die Maschine ist also abgekühlt.
gauge-perhaps-cooled = Die Maschine stand stundenlang oder für eine lange Pause still oder hat so lange nichts gesendet. Sie kann abgekühlt sein.
fresh-insert = { $tool } hat eine neue Platte.
fresh-insert-off =
    { $small ->
        [yes] Das Maß kann etwa { $off } zu klein werden, daher beim ersten Teil Aufmaß lassen.
       *[no] Das Maß kann etwa { $off } zu groß werden, daher beim ersten Teil Aufmaß lassen.
    }
fresh-insert-unknown =
    { $small ->
        [yes] Die alte brauchte insgesamt { $keyed } Korrektur, und Wärme und Verschleiß lassen sich darin nicht trennen. Mit der neuen kann das Maß um bis zu diesen Betrag zu klein werden, daher beim ersten Teil Aufmaß lassen.
       *[no] Die alte brauchte insgesamt { $keyed } Korrektur, und Wärme und Verschleiß lassen sich darin nicht trennen. Mit der neuen kann das Maß um bis zu diesen Betrag zu groß werden, daher beim ersten Teil Aufmaß lassen.
    }
query-keyed-and-after = Wurde die Korrektur um { $amount } eingegeben, und wurde dieses Teil danach gefertigt?
query-keyed = Wurde die Korrektur um { $amount } eingegeben?
query-effect =
    { $change ->
        [offset] Hat die Korrektur um { $amount } gewirkt?
       *[insert] Hat der Plattenwechsel gewirkt?
    }
query-before =
    { $change ->
        [offset] Wurde dieses Teil vor der Korrektur um { $amount } gefertigt?
       *[insert] Wurde dieses Teil vor dem Plattenwechsel gefertigt?
    }
query-misfit = { $name } misst { $size }, was nicht zu dieser Änderung passt.
query-shown = Die Steuerung zeigt die Änderung. Ist das Teil neu, daher prüfen, ob das Programm diese Korrektur aufruft.
query-next = Der nächste Schritt hängt von der Antwort ab oder vom Messwert eines neuen Teils.
zeroing = { $tool }: Wurde die Verschleißkorrektur für die neue Platte genullt?
zeroing-if-kept =
    { $small ->
        [yes] Blieb sie unverändert, kann { $name } etwa { $off } zu klein werden.
       *[no] Blieb sie unverändert, kann { $name } etwa { $off } zu groß werden.
    }
zeroing-answer = Vor dem ersten Schnitt antworten, um zu erfahren, was zurückzunehmen ist.

unchecked-uncounted = Es werden Teile gefertigt, die nicht gezählt werden, ohne Messwert für { $name }. Einige können durchaus schlecht sein.
unchecked-likely-bad =
    { $count ->
        [one] { $name } ist seit { $count } Teil ohne Messwert, und es kann durchaus schlechte Teile geben.
       *[other] { $name } ist seit { $count } Teilen ohne Messwert, und einige können durchaus schlecht sein.
    }
unchecked-overdue =
    { $count ->
        [one] Die vorgeschriebene Prüfung von { $name } ist nach { $count } Teil überfällig.
       *[other] Die vorgeschriebene Prüfung von { $name } ist nach { $count } Teilen überfällig.
    }
unchecked-overdue-unread =
    { $count ->
        [one] Die vorgeschriebene Prüfung von { $name } ist nach { $count } Teil ohne Messwert überfällig.
       *[other] Die vorgeschriebene Prüfung von { $name } ist nach { $count } Teilen ohne Messwert überfällig.
    }
stop-bad-parts =
    { $count ->
        [1] Bei { $count } Teil außer Toleranz: { $names }. Die Ursache beheben, dann wieder laufen lassen.
       *[other] Bei { $count } Teilen in Folge außer Toleranz: { $names }. Die Ursache beheben, dann wieder laufen lassen.
    }
stop-reading-in-doubt = Der letzte Messwert für { $name } ist zweifelhaft.
stop-ends-with-answer = Die Frage dazu beantworten oder erneut messen, um diese Anforderung aufzuheben.
stop-ends-with-reading = Ein Messwert hebt diese Anforderung auf.
stop-cut = Ein Schnitt ist misslungen, daher ist das Maß nicht mehr bekannt.
stop-asked = An der Drehmaschine wurde ein Halt am Zyklusende angefordert.

parts-numbered = Teile { $first } bis { $last }
part-numbered = Teil { $last }
cut-spindle = Die Spindel
cut-lost-load =
    { $timed ->
        [yes] { $tool } hat nach { $seconds } s im Schnitt die Last verloren ({ $parts }).
       *[no] { $tool } hat im Schnitt die Last verloren ({ $parts }).
    }
cut-light =
    { $timed ->
        [yes] { $tool } hatte nach { $seconds } s Schnittzeit { $percent } % der üblichen Last ({ $parts }).
       *[no] { $tool } hatte { $percent } % der üblichen Last ({ $parts }).
    }
cut-heavy =
    { $timed ->
        [yes] { $tool } hatte nach { $seconds } s Schnittzeit das { $times }-Fache der üblichen Last ({ $parts }).
       *[no] { $tool } hatte das { $times }-Fache der üblichen Last ({ $parts }).
    }
cut-ripple = { $tool } hat das { $times }-Fache der üblichen Lastschwankung ({ $parts }).
cut-dull = { $tool } braucht { $percent } % mehr Leistung als mit scharfer Schneide.
cut-overloaded =
    { $timed ->
        [yes] { $tool } war nach { $seconds } s Schnittzeit überlastet ({ $parts }).
       *[no] { $tool } war überlastet ({ $parts }).
    }
cut-tools = Werkzeuge
remedy-blank = Anhalten, Rohteil und { $tool } ansehen.
remedy-missing = Anhalten und { $tool } ansehen: Das Werkzeug kann gebrochen sein oder fehlen.
remedy-heavy = Rohteil prüfen: Es hat Übermaß oder ist hart. Gilt das für die ganze Charge, für { $tool } den Vorschub um { $feed } und die Drehzahl um { $speed } ändern.
remedy-ripple = { $tool }: Schneide ansehen. Ist sie intakt, gegen Rattern die Drehzahl um 10 % ändern.
remedy-dull = { $tool } antasten oder ansehen: Die Schneide kann stumpf sein.
remedy-broken = Anhalten und { $tool } ansehen: Das Werkzeug kann gebrochen sein.
unstable-one-side = Die Messwerte liegen immer wieder auf derselben Seite des erwarteten Werts.
unstable-scatter = Die Messwerte streuen stärker als bisher um den erwarteten Wert.
unstable = Aufspannung, Plattensitz und Messmittel für { $names } prüfen.
parts-across-reset = Teile ab { $first } sowie, seit dem Rücksetzen des Zählers, Teile bis { $last }
parts-since-good = Teile seit dem letzten Gutteil
bad-check = { $parts } prüfen.
bad-despite-offset = Seit dem letzten schlechten Teil wurde korrigiert, und es hat nicht geholfen.
bad-stop = Anhalten und Platte, Messmittel und Vorzeichen der Korrektur kontrollieren. { $parts } prüfen.
bad-offset-first = Eine empfohlene Korrektur vor dem nächsten Schnitt eingeben.
bad-set-aside = Das Teil beiseitelegen, das nächste messen und { $parts } prüfen.
bad-wild = Das weicht stark vom erwarteten Wert ab: Teil und Messmittel reinigen.
cause-heat = Wahrscheinliche Ursache ist Wärme.
cause-wear = Wahrscheinliche Ursache ist Verschleiß.
late-size-of-part = { $size } bei Teil { $part }
late-failed =
    { $count ->
        [one] { $name } hat die Prüfung bei { $count } Teil nicht bestanden.
       *[other] { $name } hat die Prüfung bei { $count } Teilen nicht bestanden.
    }
late-measured =
    { $more ->
        [0] { $name } wurde außerhalb der Grenzen gemessen: { $sizes }.
        [one] { $name } wurde außerhalb der Grenzen gemessen: { $sizes } und { $more } weiterer Wert.
       *[other] { $name } wurde außerhalb der Grenzen gemessen: { $sizes } und { $more } weitere Werte.
    }
late-hold = Die verdächtigen Teile von { $job } sperren. Sie stehen auf der Seite der Maschine.
late-result = Für früher gefertigte Teile ist ein Ergebnis eingegangen.
bad-failed =
    { $numbered ->
        [yes] { $name } hat die Prüfung bei Teil { $part } nicht bestanden.
       *[no] { $name } hat die Prüfung nicht bestanden.
    }
bad-measured =
    { $numbered ->
        [yes]
            { $upper ->
                [yes] { $name } misst { $size } bei Teil { $part } und liegt { $off } über der Obergrenze.
               *[no] { $name } misst { $size } bei Teil { $part } und liegt { $off } unter der Untergrenze.
            }
       *[no]
            { $upper ->
                [yes] { $name } misst { $size } und liegt { $off } über der Obergrenze.
               *[no] { $name } misst { $size } und liegt { $off } unter der Untergrenze.
            }
    }
sensor-wiring = Die Verdrahtung von { $names } prüfen.
sensor-open = Fehler: { $fault }.
sensor-source = Die Quelle von { $names } prüfen.
sensor-missing = Seit einiger Zeit kommt kein Wert.
sensor-module = Modul und Verdrahtung von { $names } prüfen.
sensor-frozen = Der Wert ist eingefroren.
sensor-mounting = Befestigung und Verdrahtung von { $names } prüfen.
sensor-jumping = Der Wert ist gesprungen, wie es bei einem Gussteil nicht möglich ist.
sensor-shield = Schirm und Klemmen von { $names } prüfen.
sensor-noisy = Der Wert rauscht jetzt.
sensor-left-out = Bis der Sensor wieder in Ordnung ist, werden die Maße ohne ihn und weniger sicher geschätzt.
coolant-pressure =
    { $low ->
        [yes] Kühlmittel prüfen: Füllstand, Pumpe und Schläuche.
       *[no] Kühlmittel prüfen: Düsen und Filter.
    }
coolant-pressure-why =
    { $low ->
        [yes] Der Druck beträgt { $bar } bar und sollte über { $limit } liegen.
       *[no] Der Druck beträgt { $bar } bar und sollte unter { $limit } liegen.
    }
coolant-warm = Kühlmittel prüfen: Füllstand und Kühler.
coolant-warm-why = Die Temperatur beträgt { $celsius } °C und sollte unter { $limit } liegen.
cause-chipping = Die Schneide kann ausgebrochen sein: zuerst ansehen.
cause-stock = Das Rohmaterial ist härter oder größer als bisher.
cause-coolant = Wahrscheinliche Ursache ist das Kühlmittel.

insert-change = { $tool }: Schneidplatte wechseln.
insert-counted =
    { $count ->
        [one] Sie hat { $count } Teil gefertigt und wird bei { $life } gewechselt.
       *[other] Sie hat { $count } Teile gefertigt und wird bei { $life } gewechselt.
    }
insert-worn-with-life =
    { $count ->
        [one] Der Freiflächenverschleiß beträgt etwa { $flank }, die Grenze ist { $limit }: noch etwa { $count } Teil ({ $low } bis { $high }).
       *[other] Der Freiflächenverschleiß beträgt etwa { $flank }, die Grenze ist { $limit }: noch etwa { $count } Teile ({ $low } bis { $high }).
    }
insert-worn = Der Freiflächenverschleiß beträgt etwa { $flank }, die Grenze ist { $limit }.
insert-load-rise = Die Schnittlast ist mit dieser Platte allmählich um { $percent } % gestiegen.
wheel-times-fresh = das { $times }-Fache einer frisch abgerichteten Scheibe
wheel-dress = Schleifscheibe abrichten.
wheel-dress-why = Ihre spezifische Energie beträgt { $energy }.

gauge-by-hand = das von Hand abgelesene Messmittel
gauge-named = das Messmittel { $name }
response-no-advice = Dafür gibt es keine Empfehlung, bis ein Einrichter die Einstellungen der Steuerung oder des Teils berichtigt oder das Einrichten begonnen hat.
response-reversed-why = Die Korrekturen haben das Maß in die falsche Richtung verschoben.
response-reversed = Prüfen, in welche Richtung { $register } das Werkzeug bewegt.
response-none-why = Die Korrekturen haben das Maß nicht verändert.
response-none = Prüfen, ob { $register } im Programm aufgerufen wird.
response-twice = Die Korrekturen haben das Maß etwa doppelt so weit verschoben, wie sie sollten. Die Empfehlung berücksichtigt das, bis die Einstellungen berichtigt sind.
response-half = Die Korrekturen haben das Maß etwa halb so weit verschoben, wie sie sollten. Bis die Einstellungen berichtigt sind, werden mehr Korrekturen nötig sein.
response-scale = Prüfen, ob die Steuerung { $register } als Radius oder als Durchmesser verrechnet.
gauge-late = In den Einstellungen des Teils angeben, wie viele Teile später { $name } gemessen wird.
gauge-late-why =
    { $count ->
        [one] Korrekturen zeigt { $gauge } erst etwa { $count } Teil später. Die Empfehlung berücksichtigt das, aber die Messwerte werden den falschen Teilen zugeordnet, bis der Verzug angegeben ist.
       *[other] Korrekturen zeigt { $gauge } erst etwa { $count } Teile später. Die Empfehlung berücksichtigt das, aber die Messwerte werden den falschen Teilen zugeordnet, bis der Verzug angegeben ist.
    }
gauge-bias = Die Messmittel für { $name } an einem Einstellmeister prüfen.
gauge-bias-why =
    { $larger ->
        [yes] Sie weichen voneinander ab: { $own } zeigt etwa { $by } mehr an als { $trusted }, nach dem sich die Empfehlung richtet.
       *[no] Sie weichen voneinander ab: { $own } zeigt etwa { $by } weniger an als { $trusted }, nach dem sich die Empfehlung richtet.
    }

node-refused = Die Nachrichten von Edge-Rechner { $node } in Ordnung bringen lassen.
node-refused-why = Er sendet, aber nichts ist verwendbar: { $why }. Teile so messen wie ohne ihn.
node-twin = Den zweiten Edge-Rechner namens { $node } suchen und ihm eine eigene Maschine oder einen eigenen Namen geben.
node-twin-why = Zwei Edge-Rechner senden unter demselben Namen, etwa weil eine SD-Karte kopiert wurde. Verwendet wird nur der, der sich zuerst gemeldet hat. Ist das der falsche, ihn umbenennen und beide neu starten. Zur Sicherheit ein Teil messen.
probe-wild = { $tool }: Platte ansehen und erneut antasten.
probe-wild-why = Der letzte Messwert weicht stark vom erwarteten ab: Vielleicht sitzt ein Span auf der Schneide oder Schmutz auf dem Taster.
probe-dirty = Werkzeugtaster { $names } reinigen.
probe-dirty-why = Seine Messwerte springen immer wieder. Ausreißer werden weggelassen, bis drei Werte in Folge gut sind.
node-silent = Strom und Netzwerk von Edge-Rechner { $node } prüfen.
node-silent-why = Er sendet nicht mehr, daher gibt es keine neuen Empfehlungen. Teile so messen wie ohne ihn.

label-go-no-go = { $name } (Lehrenprüfung)
label-one-limit =
    { $least ->
        [yes] { $name } min. { $size }
       *[no] { $name } max. { $size }
    }
signs-example = { $label }, wenn { $off } zu groß: { $instruction }
break-change = { $name } um etwa { $change }
break-changed-nothing = Eine Pause von { $span } hat kein Maß um mehr als { $most } verändert.
break-changed = Eine Pause von { $span } hat { $changes } verändert.
warmed-up = Die Maschine ist warmgelaufen: Ab jetzt verschiebt die Wärme das Maß nur noch langsam.

automatic-node-silent = der Edge-Rechner sendet nicht
automatic-doubt = das Maß ist zweifelhaft
automatic-not-called = das Teileprogramm hat die Mailbox für diese Korrektur nicht aufgerufen
automatic-no-pause = es kam keine Pause zwischen den Zyklen
automatic-told = der Bediener war schon dazu aufgefordert
automatic-max-step = der Schritt liegt über max_step
automatic-max-total = diese Platte hat ihr max_total erreicht
automatic-lost = das Maß ist nicht mehr bekannt
automatic-defied = die letzte Korrektur hat nicht geholfen
automatic-damaged = das Werkzeug kann beschädigt sein
automatic-unconfirmed = eine frühere Korrektur ist unbestätigt
automatic-unsaved = die Datenbank ist nicht beschreibbar
automatic-no-writer = kein Edge-Rechner kann Korrekturen schreiben
automatic-no-control = die Steuerung ist nicht erreichbar
automatic-no-plc = die SPS ist nicht erreichbar
automatic-uncommissioned = diese Korrektur wurde nicht in Betrieb genommen
automatic-mailbox-full = in der Mailbox liegt eine andere Korrektur
automatic-unchanged = das Makro meldet die Ausführung, aber der Korrekturwert ist unverändert
automatic-plc-lost = die SPS hat ihr Ergebnis verloren
automatic-unexpected = das Makro hat in der Korrektur nicht den erwarteten Wert vorgefunden
automatic-macro-limit = der Schritt liegt über der eigenen Grenze des Makros
automatic-refused = die SPS hat die Korrektur abgelehnt
automatic-unheard = die Steuerung hat sich seitdem nicht gemeldet
automatic-no-answer = von der SPS kam keine Antwort
automatic-other-amount = die SPS hat einen anderen Betrag verrechnet

addition-by-sum = { $addition } und die Summe eingeben, denn die Eingabe ersetzt den alten Wert
proving-key-in = Ein Teil fertigen und daran { $feature } messen. Dann { $addition }.
proving-measure = Korrektur, Achse und Betrag in der Steuerung stimmen. Noch ein Teil fertigen und { $feature } für beide Teile eintragen.
proving-take-out = Die Änderung wieder herausnehmen: { $addition }.
proving-take-out-keyed = Wieder herausnehmen, was Sie eingegeben haben.
proving-passed =
    { $x ->
        [radius] { $register } hat die Inbetriebnahme bestanden: Nummer, Achse und Vorzeichen stimmen, und X ist ein Radius.
        [diameter] { $register } hat die Inbetriebnahme bestanden: Nummer, Achse und Vorzeichen stimmen, und X ist ein Durchmesser.
       *[unused] { $register } hat die Inbetriebnahme bestanden: Nummer, Achse und Vorzeichen stimmen.
    }
proving-failed = { $register } hat die Inbetriebnahme nicht bestanden.
proving-other-register = Die Änderung erschien bei { $other } und nicht bei { $register }. Wenn Sie sie an der richtigen Stelle eingegeben haben, liest der Edge-Rechner die falsche Variable.
proving-misread =
    { $wrong ->
        [unit] Der Edge-Rechner hat eine Änderung um { $seen } gesehen. Wenn Sie { $keyed } eingegeben haben, sind in seiner Datei Zoll und Millimeter verwechselt.
        [radius] Der Edge-Rechner hat eine Änderung um { $seen } gesehen. Wenn Sie { $keyed } eingegeben haben, sind in seiner Datei Durchmesser und Radius verwechselt.
        [sign] Der Edge-Rechner hat eine Änderung um { $seen } gesehen. Wenn Sie { $keyed } eingegeben haben, ist in seiner Datei das Vorzeichen falsch.
       *[scale] Der Edge-Rechner hat eine Änderung um { $seen } gesehen. Wenn Sie { $keyed } eingegeben haben, ist in seiner Datei die Skalierung falsch.
    }
proving-unused = Das Programm verwendet dafür nicht diese Korrektur.
proving-reversed = Plus wirkt in die andere Richtung: die Vorzeichen in den Einstellungen zur Steuerung berichtigen.
proving-radius = Korrekturen in X wirken offenbar als Radius: die Einstellungen zur Steuerung berichtigen.
proving-diameter = Korrekturen in X wirken offenbar als Durchmesser: die Einstellungen zur Steuerung berichtigen.
proving-gain = Erneut messen oder den Wirkfaktor (gain) des Merkmals prüfen.
proving-moved = { $feature } hat sich um { $moved } verändert, erwartet waren { $expected }.

edit-renames = { $old } heißt ab jetzt { $name } und behält die Messwerte.
edit-limits = Aus { $old } wird { $new }.
edit-aim = Korrekturen zielen bei { $name } auf { $size }.
edit-offset = Empfehlungen für { $name } nennen { $offset }.
edit-unadvised = Für { $name } werden keine Korrekturen mehr empfohlen.
edit-unknown = Das Maß von { $name } ist dann unbekannt, bis ein Teil gemessen wird.
edit-ends-alarm = Der Alarm zum letzten Messwert für { $name } endet.
edit-raises-alarm = Der letzte Messwert für { $name } ist dann außer Toleranz.
edit-ends-job = { $part } läuft gerade, daher enden die Empfehlungen und Alarme dafür.
edit-changes-job = { $part } endet, und { $next } beginnt.
edit-renames-job = Der Auftrag läuft als { $part } weiter, und seine Aufzeichnungen erhalten diesen Namen.
edit-begins-run =
    { $revised ->
        [yes] Ein neuer Lauf beginnt, mit Änderungsstand { $revision }, und ein laufendes Los endet.
       *[no] Ein neuer Lauf beginnt, ohne Änderungsstand, und ein laufendes Los endet.
    }
edit-adds = { $label } ist neu und muss gemessen werden.
edit-removes = { $name } wird nicht mehr überwacht und löst keine Alarme mehr aus.
edit-withdraws = Die Empfehlung, { $offset } zu ändern, wird zurückgezogen.

leaving-change-insert =
    { $left ->
        [0] Die Platte von { $name } wechseln: Sie ist fällig. Eine neue Schneide läuft ein, daher nach etwa zehn Teilen erneut messen.
        [one] Die Platte von { $name } wechseln: Sie hält noch etwa { $left } Teil. Eine neue Schneide läuft ein, daher nach etwa zehn Teilen erneut messen.
       *[other] Die Platte von { $name } wechseln: Sie hält noch etwa { $left } Teile. Eine neue Schneide läuft ein, daher nach etwa zehn Teilen erneut messen.
    }
leaving-gauge =
    { $next ->
        [yes] Nächstes Teil messen: { $names }.
       *[no] Zuletzt gefertigtes Teil messen: { $names }.
    }
leaving-offset = { $offset_name }: { $amount } addieren, um Platz für die Drift zu lassen.
unwatched-channels = Das Maß wird aus höchstens { $count } Temperaturen, Drehzahlen und Leistungen berechnet, daher werden diese nur angezeigt: { $names }.
unwatched-counter =
    { $cycles ->
        [one] Es werden keine Teile gezählt, weil sich { $name } seit { $cycles } Zyklus nicht geändert hat. Führt die Steuerung diesen Zähler nicht, den Kanal entfernen.
       *[other] Es werden keine Teile gezählt, weil sich { $name } seit { $cycles } Zyklen nicht geändert hat. Führt die Steuerung diesen Zähler nicht, den Kanal entfernen.
    }
unwatched-endless =
    { $lost ->
        [cuts]
            { $changes ->
                [one] Es werden keine Schnitte bewertet, weil seit { $changes } Werkzeugwechsel kein Zyklus geendet hat. Vielleicht läuft das Programm in einer Endlosschleife, oder die Steuerung meldet sein Ende nicht.
               *[other] Es werden keine Schnitte bewertet, weil seit { $changes } Werkzeugwechseln kein Zyklus geendet hat. Vielleicht läuft das Programm in einer Endlosschleife, oder die Steuerung meldet sein Ende nicht.
            }
        [parts]
            { $changes ->
                [one] Es werden keine Teile gezählt, weil seit { $changes } Werkzeugwechsel kein Zyklus geendet hat. Vielleicht läuft das Programm in einer Endlosschleife, oder die Steuerung meldet sein Ende nicht.
               *[other] Es werden keine Teile gezählt, weil seit { $changes } Werkzeugwechseln kein Zyklus geendet hat. Vielleicht läuft das Programm in einer Endlosschleife, oder die Steuerung meldet sein Ende nicht.
            }
       *[both]
            { $changes ->
                [one] Es werden keine Teile gezählt und keine Schnitte bewertet, weil seit { $changes } Werkzeugwechsel kein Zyklus geendet hat. Vielleicht läuft das Programm in einer Endlosschleife, oder die Steuerung meldet sein Ende nicht.
               *[other] Es werden keine Teile gezählt und keine Schnitte bewertet, weil seit { $changes } Werkzeugwechseln kein Zyklus geendet hat. Vielleicht läuft das Programm in einer Endlosschleife, oder die Steuerung meldet sein Ende nicht.
            }
    }
unjudged-short = der letzte Zyklus dauerte unter 10 s
unjudged-dropout = in den Zyklen setzte das Signal für Werkzeug, Zustand, Drehzahl oder Last aus
unjudged-held = die Zyklen wurden unterbrochen oder abgebrochen
unjudged-early = die Zyklen endeten vorzeitig
unjudged-unsteady = die Last war nicht lange genug gleichmäßig, oder keine zwei Zyklen waren gleich
unwatched-cuts =
    { $cycles ->
        [one] Seit { $cycles } Zyklus wurde kein Schnitt bewertet, denn { $why }.
       *[other] Seit { $cycles } Zyklen wurde kein Schnitt bewertet, denn { $why }.
    }
by-automatic = automatisch
by-log = Protokoll
by-tool-setter = Werkzeugtaster
by-control = Steuerung
by-habit = wie im Betrieb üblich
by-first-part = erstes Teil

notice-cleared = Früher gemeldet, inzwischen behoben: { $text }
notice-escalated = Niemand hat reagiert: { $text }
notice-title = { $machine }: { $action }
notice-title-of-many =
    { $count ->
        [one] Lathewatch: { $count } Meldung
       *[other] Lathewatch: { $count } Meldungen
    }
notice-more = Und { $count } weitere.
notice-test-title = Lathewatch: ein Test
notice-test = Dies ist ein Test. Meldungen erreichen Sie hier.
