register =
    { $turret ->
        [1] zużycie { $axis } korektora { $number }
       *[other] zużycie { $axis } korektora { $number } głowicy { $turret }
    }
call-with-row = T{ $tool }, wiersz { $row }
call-mazak = Narzędzie { $tool }
call-mazak-with-offset = Narzędzie { $tool }, korektor { $number }
call-with-offset = T{ $tool }, korektor { $number }
column-siemens = ΔDługość { $axis }
column-wear = zużycie { $axis }
instruction-with-value = { $call }: { $addition }, co da { $value }.
instruction = { $call }: { $addition }.
addition-any-control = zmień { $what } o { $amount } (+INPUT)
addition = dodaj { $amount } do pola „{ $what }”
how-replace-with = To, co wpiszesz, zastępuje starą wartość, więc wpisz { $value }.
how-replace-with-sum = Dodaj to do obecnej wartości i wpisz sumę: to, co wpiszesz, zastępuje starą wartość.
how-any-control = Dodaj to do obecnej wartości. Na sterowaniu Fanuc służy do tego klawisz +INPUT.
how-fanuc = Na ekranie OFFSET/WEAR wpisz tę wartość i naciśnij +INPUT, aby ją dodać. INPUT zastąpiłby starą wartość.
how-haas = Na ekranie OFFSET wpisz tę wartość i naciśnij ENTER, aby ją dodać. F1 zastąpiłby starą wartość.
how-okuma = W TOOL DATA naciśnij ADD i wpisz tę wartość, aby ją dodać. SET zastąpiłby starą wartość.
how-mazak = W TOOL DATA wybierz wprowadzanie przyrostowe i wpisz tę wartość, aby ją dodać. Zwykłe wprowadzenie zastąpiłoby starą wartość.
how-siemens = Otwórz „Parametry”, potem „Zużycie narzędzia”.
how-linuxcnc-line = G10 zastępuje starą wartość, więc w MDI wpisz: { $line }
how-linuxcnc = Użyj tabeli narzędzi albo G10 L1 w MDI.

offset-setting-up =
    { $over ->
        [yes]
            { $aim ->
                [target] Ustawianie: wymiar jest o { $off } powyżej docelowego.
               *[middle] Ustawianie: wymiar jest o { $off } powyżej środka tolerancji.
            }
       *[no]
            { $aim ->
                [target] Ustawianie: wymiar jest o { $off } poniżej docelowego.
               *[middle] Ustawianie: wymiar jest o { $off } poniżej środka tolerancji.
            }
    }
offset-not-automatic = Korekty nie wprowadzono automatycznie: { $why }.
offset-capped = To największy pojedynczy krok; będą następne.
offset-partial = To tylko część korekty: po pomiarze może być potrzebne jeszcze około { $rest }.
offset-cut-one = Po korekcie zrób jeden detal i zmierz go.
offset-also-moves = Korekta zmienia też: { $names }.
offset-last-measured = Ostatni pomiar: { $span } temu.
offset-after-zeroing =
    { $small ->
        [yes] Zrób to przed pierwszym przejściem: korektor zużycia wyzerowano, ale były w nim też korekty z ustawiania i na temperaturę. Bez nich nowa płytka dałaby wymiar o { $off } za mały.
       *[no] Zrób to przed pierwszym przejściem: korektor zużycia wyzerowano, ale były w nim też korekty z ustawiania i na temperaturę. Bez nich nowa płytka dałaby wymiar o { $off } za duży.
    }
offset-take-back =
    { $small ->
        [yes] Zrób to przed pierwszym przejściem: nowa płytka dałaby wymiar o { $off } za mały, bo poprzednia zużyła się o { $worn }.
       *[no] Zrób to przed pierwszym przejściem: nowa płytka dałaby wymiar o { $off } za duży, bo poprzednia zużyła się o { $worn }.
    }
offset-unless-zeroed = Jeśli korektor zużycia wyzerowano, nie dodawaj tej wartości.
offset-wear-in-doubt = Nie da się tu odróżnić wpływu temperatury od zużycia, więc zużycie jest znane tylko z dokładnością ±{ $doubt } i pierwszy detal może wyjść poza tolerancję.
limit-passed =
    { $upper ->
        [yes] Wymiar jest o około { $off } powyżej górnej granicy.
       *[no] Wymiar jest o około { $off } poniżej dolnej granicy.
    }
limit-at-next-part =
    { $upper ->
        [yes] Górna granica przy następnym detalu.
       *[no] Dolna granica przy następnym detalu.
    }
limit-in-parts =
    { $upper ->
        [yes]
            { $count ->
                [one] Górna granica za około { $count } detal.
                [few] Górna granica za około { $count } detale.
               *[many] Górna granica za około { $count } detali.
            }
       *[no]
            { $count ->
                [one] Dolna granica za około { $count } detal.
                [few] Dolna granica za około { $count } detale.
               *[many] Dolna granica za około { $count } detali.
            }
    }
limit-in-time =
    { $upper ->
        [yes] Górna granica za około { $span }.
       *[no] Dolna granica za około { $span }.
    }
limit-near =
    { $upper ->
        [yes] Wymiar jest około { $off } od górnej granicy.
       *[no] Wymiar jest około { $off } od dolnej granicy.
    }
offset-off-aim =
    { $over ->
        [yes]
            { $aim ->
                [target] Wymiar jest o około { $off } powyżej docelowego.
               *[middle] Wymiar jest o około { $off } powyżej środka tolerancji.
            }
       *[no]
            { $aim ->
                [target] Wymiar jest o około { $off } poniżej docelowego.
               *[middle] Wymiar jest o około { $off } poniżej środka tolerancji.
            }
    }
offset-leaves-room =
    { $upper ->
        [yes] Ten krok zostawia zapas na uciekanie wymiaru ku górnej granicy.
       *[no] Ten krok zostawia zapas na uciekanie wymiaru ku dolnej granicy.
    }
offset-share =
    { $cause ->
        [heat] { $change } od temperatury
       *[wear] { $change } od zużycia
    }
offset-shares =
    { $offset ->
        [yes] Od ostatniej korekty: { $shares }.
       *[no] Od pierwszego detalu: { $shares }.
    }
offset-by-rule =
    { $count ->
        [one] Według reguły tej cechy. Ostatni pomiar: { $size }; od ostatniej korekty zrobiono { $count } detal.
        [few] Według reguły tej cechy. Ostatni pomiar: { $size }; od ostatniej korekty zrobiono { $count } detale.
       *[many] Według reguły tej cechy. Ostatni pomiar: { $size }; od ostatniej korekty zrobiono { $count } detali.
    }
conflict-off = cecha „{ $name }” odbiega od środka tolerancji o { $change }
conflict = Popraw w programie cechy { $names } albo daj każdej osobny korektor.
conflict-why = Żadna zmiana pola „{ $register }” nie pasuje do obu cech: { $first }, a { $second }.
miskeyed-sign = Sterowanie pokazuje zmianę o { $keyed }, czyli z błędnym znakiem.
miskeyed-register = Sterowanie pokazuje zmianę o { $keyed }, która miała trafić do pola „{ $meant }”.
miskeyed-amount = Sterowanie pokazuje zmianę o { $keyed }, przez którą następny detal wyjdzie poza tolerancję.
miskeyed = Przed następnym przejściem { $addition }.
miskeyed-if-meant = Jeśli to zmiana celowa, zostaw ją i zmierz następny detal.
table-none = Dla tego zlecenia nie wczytano żadnej tabeli.
table-outdated = Ostrze zużywa się teraz w innym tempie i stara tabela zostawia stożkowość { $taper }.
table-load = Wczytaj do sterowania tabelę korekcji dla cechy „{ $name }”.

check-by-parts =
    { $count ->
        [one] Cechę „{ $name }” trzeba mierzyć raz na { $count } detal.
        [few] Cechę „{ $name }” trzeba mierzyć raz na { $count } detale.
       *[many] Cechę „{ $name }” trzeba mierzyć raz na { $count } detali.
    }
check-by-time = Cechę „{ $name }” trzeba mierzyć co { $minutes } min.
check-every-part = Cechę „{ $name }” trzeba mierzyć na każdym detalu.
check-needs-size = Potrzebny jest do tego zmierzony wymiar.
check-sample =
    { $sample ->
        [one] Próbka to { $sample } detal; zostało do zmierzenia: { $left }.
        [few] Próbka to { $sample } kolejne detale; zostało do zmierzenia: { $left }.
       *[many] Próbka to { $sample } kolejnych detali; zostało do zmierzenia: { $left }.
    }
gauge-now =
    { $again ->
        [yes] Zmierz ponownie: { $names }.
       *[no] Zmierz następny detal: { $names }.
    }
gauge-since-sister = Cechy „{ $name }” nie mierzono, odkąd obrabia ją { $tool }.
gauge-unmeasured = Cechy „{ $name }” jeszcze nie mierzono.
gauge-new-job = Nie zmierzono jeszcze żadnego detalu z tego zlecenia.
gauge-thimble = Pomiar { $size } cechy „{ $name }” różni się od dobrego wymiaru o pełny obrót bębna mikrometru. Sprawdź podziałkę na tulei albo zmierz inny detal.
gauge-wild = Pomiar { $size } cechy „{ $name }” mocno odbiega od oczekiwanego: oczyść detal i przyrząd.
gauge-second = Cecha „{ $name }” wymaga drugiego pomiaru przed jakąkolwiek korektą.
gauge-queried = Pomiar { $size } cechy „{ $name }” nie pasuje do ostatniej zmiany. Może dotyczyć wcześniejszego detalu albo zmiany nie wpisano.
gauge-restored = Lathewatch został odtworzony z kopii zapasowej lub utracił zapis, więc mógł przeoczyć korektę.
gauge-unconfirmed = Automatyczna zmiana pola „{ $register }” nie została potwierdzona i nie wiadomo, czy ją wprowadzono.
gauge-not-on-control = Zgłoszono zmianę pola „{ $register }”, ale sterowanie jej nie pokazuje. Jeśli nie została wpisana, wpisz ją. Jeśli została, kanał może pokazywać inny korektor.
gauge-seen-zeroed = Sterowanie pokazuje, że wyzerowano { $register }. Jeśli wymieniono płytkę, zgłoś to. Jeśli nie, następny detal może wyjść poza tolerancję.
gauge-voided = To, co było wiadomo o cesze „{ $name }”, opiera się na unieważnionym wpisie.
gauge-tool-back = { $tool } znów pracuje, po detalach zrobionych bez tego narzędzia.
gauge-not-called = Sterowanie przestało wywoływać { $tool }, więc nie ma zaleceń dla cechy „{ $name }”. Jeśli obrabia ją teraz inne narzędzie, ustaw je jako siostrzane albo podaj je w danych detalu.
gauge-perhaps-zeroed = { $tool } ma nową płytkę, a korektor zużycia mógł zostać wyzerowany.
gauge-zeroed = { $tool } ma nową płytkę, a korektor zużycia wyzerowano.
gauge-offset-unshown = Pomiar { $size } cechy „{ $name }” nie pasuje do ostatniej korekty. Korekta mogła nie objąć tego detalu, nie zostać wpisana albo mieć błędny znak.
gauge-after-step = Trzeba sprawdzić na detalu, jak ostatni krok zmienił cechę „{ $name }”.
gauge-no-work = Cecha „{ $name }” może wymagać korekty, ale ostatnio mierzono ją { $span } temu i nic nie wskazuje, by od tego czasu robiono detale.
gauge-shared = Trzeba zmienić { $register }, a to zmieniłoby też cechę „{ $name }”.
gauge-unsure = Pomiar { $size } cechy „{ $name }” wymaga kroku, który przy błędnym odczycie zepsułby dobre detale.
gauge-vague = Cechę „{ $name }” mierzono ostatnio { $span } temu i jej wymiar jest teraz znany tylko z dokładnością ±{ $doubt }.
gauge-still-vague = Cechę „{ $name }” właśnie zmierzono, ale jej wymiar nadal jest znany tylko z dokładnością ±{ $doubt }.
gauge-cooled = Przez { $span } nie zliczono żadnego detalu, więc maszyna ostygła.
gauge-perhaps-cooled = Maszyna stała lub nie wysyłała danych przez kilka godzin albo przez długą przerwę. Mogła ostygnąć.
fresh-insert = { $tool } ma nową płytkę.
fresh-insert-off =
    { $small ->
        [yes] Może dać wymiar o około { $off } za mały, więc na pierwszym detalu zostaw naddatek.
       *[no] Może dać wymiar o około { $off } za duży, więc na pierwszym detalu zostaw naddatek.
    }
fresh-insert-unknown =
    { $small ->
        [yes] Stara płytka wymagała korekt o łącznie { $keyed } i nie da się w tym odróżnić temperatury od zużycia. Nowa może dać wymiar nawet o tyle za mały, więc na pierwszym detalu zostaw naddatek.
       *[no] Stara płytka wymagała korekt o łącznie { $keyed } i nie da się w tym odróżnić temperatury od zużycia. Nowa może dać wymiar nawet o tyle za duży, więc na pierwszym detalu zostaw naddatek.
    }
query-keyed-and-after = Czy wpisano korektę { $amount } i czy ten detal zrobiono po niej?
query-keyed = Czy wpisano korektę { $amount }?
query-effect =
    { $change ->
        [offset] Czy korekta { $amount } zadziałała?
       *[insert] Czy wymiana płytki zadziałała?
    }
query-before =
    { $change ->
        [offset] Czy ten detal zrobiono przed korektą { $amount }?
       *[insert] Czy ten detal zrobiono przed wymianą płytki?
    }
query-misfit = { $name }: zmierzono { $size }, co nie pasuje do tej zmiany.
query-shown = Sterowanie pokazuje tę zmianę, więc jeśli detal jest nowy, sprawdź, czy program wywołuje ten korektor.
query-next = Następny krok zależy od odpowiedzi albo od pomiaru nowego detalu.
zeroing = { $tool }: czy dla nowej płytki wyzerowano korektor zużycia?
zeroing-if-kept =
    { $small ->
        [yes] Jeśli został bez zmian, wymiar „{ $name }” może wyjść o około { $off } za mały.
       *[no] Jeśli został bez zmian, wymiar „{ $name }” może wyjść o około { $off } za duży.
    }
zeroing-answer = Odpowiedz przed pierwszym przejściem, a dowiesz się, ile wycofać.

unchecked-uncounted = Powstają detale, których nic nie zlicza, bez pomiaru cechy „{ $name }”. Część z nich może być zła.
unchecked-likely-bad =
    { $count ->
        [one] { $name }: zrobiono { $count } detal bez pomiaru i może on być zły.
        [few] { $name }: zrobiono { $count } detale bez pomiaru i część z nich może być zła.
       *[many] { $name }: zrobiono { $count } detali bez pomiaru i część z nich może być zła.
    }
unchecked-overdue =
    { $count ->
        [one] Minął termin wymaganej kontroli cechy „{ $name }”: zrobiono { $count } detal.
        [few] Minął termin wymaganej kontroli cechy „{ $name }”: zrobiono { $count } detale.
       *[many] Minął termin wymaganej kontroli cechy „{ $name }”: zrobiono { $count } detali.
    }
unchecked-overdue-unread =
    { $count ->
        [one] Minął termin wymaganej kontroli cechy „{ $name }”: zrobiono { $count } detal bez pomiaru.
        [few] Minął termin wymaganej kontroli cechy „{ $name }”: zrobiono { $count } detale bez pomiaru.
       *[many] Minął termin wymaganej kontroli cechy „{ $name }”: zrobiono { $count } detali bez pomiaru.
    }
stop-bad-parts =
    { $count ->
        [1] { $names }: poza tolerancją na { $count } detalu. Usuń przyczynę, a potem zezwól na pracę.
       *[other] { $names }: poza tolerancją na { $count } detalach z rzędu. Usuń przyczynę, a potem zezwól na pracę.
    }
stop-reading-in-doubt = Ostatni pomiar cechy „{ $name }” budzi wątpliwości.
stop-ends-with-answer = Aby zakończyć to żądanie, odpowiedz na pytanie o ten pomiar albo zmierz ponownie.
stop-ends-with-reading = Pomiar zakończy to żądanie.
stop-cut = Skrawanie przebiegło nieprawidłowo, więc wymiar nie jest już znany.
stop-asked = Do tokarki wysłano żądanie zatrzymania na końcu cyklu.

parts-numbered = detale od { $first } do { $last }
part-numbered = detal { $last }
cut-spindle = Wrzeciono
cut-lost-load =
    { $timed ->
        [yes] { $tool }: zanik obciążenia po { $seconds } s skrawania ({ $parts }).
       *[no] { $tool }: zanik obciążenia podczas skrawania ({ $parts }).
    }
cut-light =
    { $timed ->
        [yes] { $tool }: { $percent }% zwykłego obciążenia po { $seconds } s skrawania ({ $parts }).
       *[no] { $tool }: { $percent }% zwykłego obciążenia ({ $parts }).
    }
cut-heavy =
    { $timed ->
        [yes] { $tool }: obciążenie { $times } × większe niż zwykle po { $seconds } s skrawania ({ $parts }).
       *[no] { $tool }: obciążenie { $times } × większe niż zwykle ({ $parts }).
    }
cut-ripple = { $tool }: wahania obciążenia { $times } × większe niż zwykle ({ $parts }).
cut-dull = { $tool }: pobór mocy o { $percent }% większy niż przed stępieniem.
cut-overloaded =
    { $timed ->
        [yes] { $tool }: przeciążenie po { $seconds } s skrawania ({ $parts }).
       *[no] { $tool }: przeciążenie ({ $parts }).
    }
cut-tools = narzędzia
remedy-blank = Zatrzymaj maszynę i obejrzyj półfabrykat oraz { $tool }.
remedy-missing = Zatrzymaj maszynę i obejrzyj { $tool }: możliwe złamanie lub brak narzędzia.
remedy-heavy = Sprawdź półfabrykat: jest za duży lub twardy. Jeśli taka jest cała dostawa, zmień posuw o { $feed }, a prędkość skrawania o { $speed } ({ $tool }).
remedy-ripple = Obejrzyj { $tool }. Jeśli ostrze jest całe, zmień prędkość skrawania o 10%, aby usunąć drgania.
remedy-dull = Zmierz sondą lub obejrzyj { $tool }: ostrze może być stępione.
remedy-broken = Zatrzymaj maszynę i obejrzyj { $tool }: możliwe złamanie.
unstable-one-side = Pomiary stale wypadają po jednej stronie oczekiwanej wartości.
unstable-scatter = Pomiary mają większy niż dotąd rozrzut wokół oczekiwanej wartości.
unstable = Sprawdź mocowanie, gniazdo płytki i przyrząd dla: { $names }.
parts-across-reset = detale od { $first } wzwyż oraz detale do { $last } zrobione po cofnięciu licznika
parts-since-good = detale zrobione od ostatniego dobrego
bad-check = Sprawdź { $parts }.
bad-despite-offset = Po ostatnim złym detalu wprowadzono korektę, ale nie pomogła.
bad-stop = Zatrzymaj maszynę i skontroluj płytkę, przyrząd oraz znak korekty. Sprawdź { $parts }.
bad-offset-first = Jeśli zalecono korektę, wprowadź ją przed następnym skrawaniem.
bad-set-aside = Odłóż ten detal, zmierz następny i sprawdź { $parts }.
bad-wild = To mocno odbiega od oczekiwanego wymiaru: oczyść detal i przyrząd.
cause-heat = Prawdopodobna przyczyna to temperatura.
cause-wear = Prawdopodobna przyczyna to zużycie.
late-size-of-part = { $size } na detalu { $part }
late-failed =
    { $count ->
        [one] Cecha „{ $name }” nie przeszła kontroli na { $count } detalu.
        [few] Cecha „{ $name }” nie przeszła kontroli na { $count } detalach.
       *[many] Cecha „{ $name }” nie przeszła kontroli na { $count } detalach.
    }
late-measured =
    { $more ->
        [0] { $name }: zmierzono { $sizes }, poza tolerancją.
       *[other] { $name }: zmierzono { $sizes }, poza tolerancją. Takich wyników jest jeszcze { $more }.
    }
late-hold = Zablokuj podejrzane detale ze zlecenia „{ $job }”, wymienione na stronie maszyny.
late-result = Nadszedł wynik dla detali zrobionych wcześniej.
bad-failed =
    { $numbered ->
        [yes] Cecha „{ $name }” nie przeszła kontroli na detalu { $part }.
       *[no] Cecha „{ $name }” nie przeszła kontroli.
    }
bad-measured =
    { $numbered ->
        [yes]
            { $upper ->
                [yes] { $name }: zmierzono { $size } na detalu { $part }, o { $off } powyżej górnej granicy.
               *[no] { $name }: zmierzono { $size } na detalu { $part }, o { $off } poniżej dolnej granicy.
            }
       *[no]
            { $upper ->
                [yes] { $name }: zmierzono { $size }, o { $off } powyżej górnej granicy.
               *[no] { $name }: zmierzono { $size }, o { $off } poniżej dolnej granicy.
            }
    }
sensor-wiring = Sprawdź okablowanie: { $names }.
sensor-open = Usterka: { $fault }.
sensor-source = Sprawdź źródło sygnału: { $names }.
sensor-missing = Od pewnego czasu nie nadeszła żadna wartość.
sensor-module = Sprawdź moduł i okablowanie: { $names }.
sensor-frozen = Wartość przestała się zmieniać.
sensor-mounting = Sprawdź mocowanie i okablowanie: { $names }.
sensor-jumping = Wartość skoczyła, a temperatura korpusu tak szybko się nie zmienia.
sensor-shield = Sprawdź ekran przewodu i zaciski: { $names }.
sensor-noisy = W sygnale pojawiły się szumy.
sensor-left-out = Do czasu naprawy wymiary są wyliczane bez tego czujnika, z mniejszą pewnością.
coolant-pressure =
    { $low ->
        [yes] Sprawdź chłodziwo: poziom, pompę i węże.
       *[no] Sprawdź chłodziwo: dysze i filtr.
    }
coolant-pressure-why =
    { $low ->
        [yes] Ciśnienie wynosi { $bar } bar, a powinno być powyżej { $limit }.
       *[no] Ciśnienie wynosi { $bar } bar, a powinno być poniżej { $limit }.
    }
coolant-warm = Sprawdź chłodziwo: poziom i chłodnicę.
coolant-warm-why = Ma { $celsius } °C, a powinno mieć poniżej { $limit }.
cause-chipping = Ostrze mogło się wykruszyć: najpierw je obejrzyj.
cause-stock = Materiał jest twardszy lub większy niż dotąd.
cause-coolant = Prawdopodobna przyczyna to chłodziwo.

insert-change = { $tool }: wymień płytkę.
insert-counted =
    { $count ->
        [one] Płytka zrobiła { $count } detal, a wymienia się ją po { $life }.
        [few] Płytka zrobiła { $count } detale, a wymienia się ją po { $life }.
       *[many] Płytka zrobiła { $count } detali, a wymienia się ją po { $life }.
    }
insert-worn-with-life =
    { $count ->
        [one] Zużycie ostrza (VB) wynosi około { $flank }, a dopuszczalne { $limit }: wystarczy na około { $count } detal (od { $low } do { $high }).
        [few] Zużycie ostrza (VB) wynosi około { $flank }, a dopuszczalne { $limit }: wystarczy na około { $count } detale (od { $low } do { $high }).
       *[many] Zużycie ostrza (VB) wynosi około { $flank }, a dopuszczalne { $limit }: wystarczy na około { $count } detali (od { $low } do { $high }).
    }
insert-worn = Zużycie ostrza (VB) wynosi około { $flank }, a dopuszczalne { $limit }.
insert-load-rise = Obciążenie przy skrawaniu tą płytką stopniowo wzrosło o { $percent }%.
wheel-times-fresh = { $times } × więcej niż po obciągnięciu
wheel-dress = Obciągnij ściernicę.
wheel-dress-why = Energia właściwa: { $energy }.

gauge-by-hand = przyrząd odczytywany ręcznie
gauge-named = przyrząd { $name }
response-no-advice = Dla tego korektora nie będzie zaleceń, dopóki ustawiacz nie poprawi ustawień sterowania lub detalu albo nie zacznie ustawiania.
response-reversed-why = Korekty zmieniały wymiar w złą stronę.
response-reversed = Sprawdź, w którą stronę { $register } przesuwa narzędzie.
response-none-why = Korekty nie zmieniły wymiaru.
response-none = Sprawdź, czy program wywołuje { $register }.
response-twice = Korekty zmieniały wymiar około dwa razy bardziej, niż powinny. Zalecenia to uwzględniają do czasu poprawienia ustawień.
response-half = Korekty zmieniały wymiar tylko o około połowę tego, co powinny. Do czasu poprawienia ustawień będzie ich potrzeba więcej.
response-scale = Sprawdź, czy sterowanie liczy { $register } na promień, czy na średnicę.
gauge-late = Podaj w ustawieniach detalu, z opóźnieniem ilu detali mierzy się cechę „{ $name }”.
gauge-late-why =
    { $count ->
        [one] Dopiero około { $count } detal po korekcie { $gauge } pokazuje jej skutek. Zalecenia to uwzględniają, ale dopóki nie podasz opóźnienia, pomiary są przypisywane niewłaściwym detalom.
        [few] Dopiero około { $count } detale po korekcie { $gauge } pokazuje jej skutek. Zalecenia to uwzględniają, ale dopóki nie podasz opóźnienia, pomiary są przypisywane niewłaściwym detalom.
       *[many] Dopiero około { $count } detali po korekcie { $gauge } pokazuje jej skutek. Zalecenia to uwzględniają, ale dopóki nie podasz opóźnienia, pomiary są przypisywane niewłaściwym detalom.
    }
gauge-bias = Sprawdź na wzorcu przyrządy do cechy „{ $name }”.
gauge-bias-why =
    { $larger ->
        [yes] Wskazania się różnią: { $own } pokazuje o około { $by } więcej niż { $trusted }, na którym opierają się zalecenia.
       *[no] Wskazania się różnią: { $own } pokazuje o około { $by } mniej niż { $trusted }, na którym opierają się zalecenia.
    }

node-refused = Zleć poprawienie komunikatów węzła { $node }.
node-refused-why = Węzeł nadaje, ale niczego nie da się użyć: { $why }. Mierz detale tak, jak bez niego.
node-twin = Znajdź drugi węzeł o nazwie { $node } i przypisz mu osobną maszynę lub nazwę.
node-twin-why = Nadają dwa węzły o tej samej nazwie, jak po skopiowaniu karty SD. Używany jest tylko ten, który odezwał się pierwszy. Jeśli to nie ten, zmień mu nazwę i uruchom oba ponownie. Dla pewności zmierz detal.
probe-wild = { $tool }: obejrzyj płytkę i ponownie zmierz ją sondą.
probe-wild-why = Ostatni pomiar mocno odbiega od oczekiwanego: na ostrzu może być wiór albo sonda jest brudna.
probe-dirty = Oczyść sondę narzędziową { $names }.
probe-dirty-why = Jej pomiary wciąż skaczą. Odstające są pomijane, dopóki trzy z rzędu nie będą dobre.
node-silent = Sprawdź zasilanie i sieć węzła { $node }.
node-silent-why = Węzeł przestał nadawać, więc nie ma nowych zaleceń. Mierz detale tak, jak bez niego.

label-go-no-go = { $name } (sprawdzian)
label-one-limit =
    { $least ->
        [yes] { $name } min. { $size }
       *[no] { $name } maks. { $size }
    }
signs-example = { $label }, gdy wymiar jest o { $off } za duży: { $instruction }
break-change = { $name } o około { $change }
break-changed-nothing = Przerwa ({ $span }) nie zmieniła żadnego wymiaru o więcej niż { $most }.
break-changed = Przerwa ({ $span }) zmieniła wymiary: { $changes }.
warmed-up = Maszyna się rozgrzała: odtąd temperatura zmienia wymiar powoli.

automatic-node-silent = węzeł nie nadaje
automatic-doubt = wymiar jest niepewny
automatic-not-called = program obróbki nie wywołał skrzynki dla tego korektora
automatic-no-pause = nie było przerwy między cyklami
automatic-told = operator dostał już zalecenie
automatic-max-step = krok przekracza max_step
automatic-max-total = ta płytka wyczerpała już max_total
automatic-lost = wymiar nie jest już znany
automatic-defied = ostatnia korekta nie pomogła
automatic-damaged = narzędzie może być uszkodzone
automatic-unconfirmed = wcześniejsza korekta jest niepotwierdzona
automatic-unsaved = nie można zapisywać do bazy danych
automatic-no-writer = żaden węzeł nie może zapisywać korektorów
automatic-no-control = brak łączności ze sterowaniem
automatic-no-plc = brak łączności z PLC
automatic-uncommissioned = ten korektor nie został zweryfikowany
automatic-mailbox-full = w skrzynce jest inna korekta
automatic-unchanged = makro zgłasza wprowadzenie korekty, a korektor się nie zmienił
automatic-plc-lost = PLC utracił wynik
automatic-unexpected = makro nie zastało w korektorze oczekiwanej wartości
automatic-macro-limit = krok przekracza własny limit makra
automatic-refused = PLC ją odrzucił
automatic-unheard = od tego czasu sterowanie się nie odezwało
automatic-no-answer = nie nadeszła odpowiedź z PLC
automatic-other-amount = PLC wprowadził inną wartość

addition-by-sum = { $addition } i wpisz sumę, bo to, co wpiszesz, zastępuje starą wartość
proving-key-in = Zrób detal i zmierz cechę „{ $feature }”. Potem { $addition }.
proving-measure = Sterowanie pokazuje właściwy korektor, oś i wartość. Zrób jeszcze jeden detal i wpisz wymiar „{ $feature }” obu detali.
proving-take-out = Wycofaj tę zmianę: { $addition }.
proving-take-out-keyed = Wycofaj wpisaną zmianę.
proving-passed =
    { $x ->
        [radius] Pole „{ $register }” przeszło weryfikację: numer, oś i znak są prawidłowe, a X liczy się na promień.
        [diameter] Pole „{ $register }” przeszło weryfikację: numer, oś i znak są prawidłowe, a X liczy się na średnicę.
       *[unused] Pole „{ $register }” przeszło weryfikację: numer, oś i znak są prawidłowe.
    }
proving-failed = Pole „{ $register }” nie przeszło weryfikacji.
proving-other-register = Zmiana pojawiła się w polu „{ $other }”, a nie w polu „{ $register }”. Jeśli wpisano ją we właściwe pole, węzeł odczytuje złą zmienną.
proving-misread =
    { $wrong ->
        [unit] Węzeł odczytał zmianę o { $seen }. Jeśli wpisano { $keyed }, w pliku węzła pomylono cale z milimetrami.
        [radius] Węzeł odczytał zmianę o { $seen }. Jeśli wpisano { $keyed }, w pliku węzła pomylono średnicę z promieniem.
        [sign] Węzeł odczytał zmianę o { $seen }. Jeśli wpisano { $keyed }, w pliku węzła jest błędny znak.
       *[scale] Węzeł odczytał zmianę o { $seen }. Jeśli wpisano { $keyed }, w pliku węzła jest błędna skala.
    }
proving-unused = Program nie używa tego korektora do tej cechy.
proving-reversed = Plus działa w przeciwną stronę: popraw znaki w ustawieniach sterowania.
proving-radius = Wygląda na to, że korektory X liczą się na promień: popraw ustawienia sterowania.
proving-diameter = Wygląda na to, że korektory X liczą się na średnicę: popraw ustawienia sterowania.
proving-gain = Zmierz ponownie albo sprawdź przełożenie tej cechy (gain).
proving-moved = Wymiar „{ $feature }” zmienił się o { $moved }, a powinien o { $expected }.

edit-renames = Cecha „{ $old }” nazywa się odtąd „{ $name }” i zachowuje swoje pomiary.
edit-limits = { $old } zmienia się na { $new }.
edit-aim = Korekty będą prowadzić cechę „{ $name }” do wymiaru { $size }.
edit-offset = Zalecenia dla cechy „{ $name }” będą wskazywać: { $offset }.
edit-unadvised = Dla cechy „{ $name }” nie będą już zalecane korekty.
edit-unknown = Wymiar „{ $name }” będzie nieznany do czasu zmierzenia detalu.
edit-ends-alarm = Alarm dotyczący ostatniego pomiaru cechy „{ $name }” zostanie zakończony.
edit-raises-alarm = Ostatni pomiar cechy „{ $name }” znajdzie się poza tolerancją.
edit-ends-job = Detal „{ $part }” jest w produkcji, więc jego zalecenia i alarmy zostaną zakończone.
edit-changes-job = Kończy się zlecenie „{ $part }”, a zaczyna „{ $next }”.
edit-renames-job = Zlecenie trwa dalej jako „{ $part }”, a jego zapisy przyjmują tę nazwę.
edit-begins-run =
    { $revised ->
        [yes] Zaczyna się nowa seria, w rewizji { $revision }, a ewentualna partia się kończy.
       *[no] Zaczyna się nowa seria, bez rewizji, a ewentualna partia się kończy.
    }
edit-adds = { $label } to nowa cecha i trzeba ją zmierzyć.
edit-removes = Cecha „{ $name }” nie będzie już nadzorowana i nie wywoła więcej alarmów.
edit-withdraws = Zalecenie zmiany pola „{ $offset }” zostaje wycofane.

leaving-change-insert =
    { $left ->
        [0] Wymień płytkę w { $name }: już na to czas. Nowe ostrze się dociera, więc zmierz ponownie po około dziesięciu detalach.
        [one] Wymień płytkę w { $name }: wystarczy na około { $left } detal. Nowe ostrze się dociera, więc zmierz ponownie po około dziesięciu detalach.
        [few] Wymień płytkę w { $name }: wystarczy na około { $left } detale. Nowe ostrze się dociera, więc zmierz ponownie po około dziesięciu detalach.
       *[many] Wymień płytkę w { $name }: wystarczy na około { $left } detali. Nowe ostrze się dociera, więc zmierz ponownie po około dziesięciu detalach.
    }
leaving-gauge =
    { $next ->
        [yes] Zmierz następny detal: { $names }.
       *[no] Zmierz ostatni detal: { $names }.
    }
leaving-offset = { $offset_name }: dodaj { $amount }, aby zostawić zapas na uciekanie wymiaru.
unwatched-channels = Wymiar jest wyliczany z najwyżej { $count } sygnałów temperatury, prędkości i mocy, więc te są tylko pokazywane: { $names }.
unwatched-counter =
    { $cycles ->
        [one] Detale nie są zliczane, bo kanał { $name } nie zmienił się przez { $cycles } cykl. Jeśli sterowanie nie prowadzi tego licznika, usuń ten kanał.
        [few] Detale nie są zliczane, bo kanał { $name } nie zmienił się przez { $cycles } cykle. Jeśli sterowanie nie prowadzi tego licznika, usuń ten kanał.
       *[many] Detale nie są zliczane, bo kanał { $name } nie zmienił się przez { $cycles } cykli. Jeśli sterowanie nie prowadzi tego licznika, usuń ten kanał.
    }
unwatched-endless =
    { $lost ->
        [cuts]
            { $changes ->
                [one] Przejścia nie są oceniane, bo przez { $changes } zmianę narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
                [few] Przejścia nie są oceniane, bo przez { $changes } zmiany narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
               *[many] Przejścia nie są oceniane, bo przez { $changes } zmian narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
            }
        [parts]
            { $changes ->
                [one] Detale nie są zliczane, bo przez { $changes } zmianę narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
                [few] Detale nie są zliczane, bo przez { $changes } zmiany narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
               *[many] Detale nie są zliczane, bo przez { $changes } zmian narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
            }
       *[both]
            { $changes ->
                [one] Detale nie są zliczane, a przejścia nie są oceniane, bo przez { $changes } zmianę narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
                [few] Detale nie są zliczane, a przejścia nie są oceniane, bo przez { $changes } zmiany narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
               *[many] Detale nie są zliczane, a przejścia nie są oceniane, bo przez { $changes } zmian narzędzia nie zakończył się żaden cykl. Program może chodzić w pętli bez końca albo sterowanie nie zgłasza jego końca.
            }
    }
unjudged-short = ostatni trwał krócej niż 10 s
unjudged-dropout = zanikał w nich sygnał narzędzia, stanu, obrotów lub obciążenia
unjudged-held = były po drodze wstrzymywane lub zatrzymywane
unjudged-early = kończyły się przedwcześnie
unjudged-unsteady = obciążenie nie było dość długo stałe albo żadne dwa cykle nie były podobne
unwatched-cuts =
    { $cycles ->
        [one] Przez { $cycles } cykl nie oceniono żadnego przejścia, bo { $why }.
        [few] Przez { $cycles } cykle nie oceniono żadnego przejścia, bo { $why }.
       *[many] Przez { $cycles } cykli nie oceniono żadnego przejścia, bo { $why }.
    }
by-automatic = automatycznie
by-log = dziennik
by-tool-setter = sonda narzędziowa
by-control = sterowanie
by-habit = zwyczaj warsztatu
by-first-part = pierwszy detal

notice-cleared = Wcześniej, już ustąpiło: { $text }
notice-escalated = Nikt nie zareagował: { $text }
notice-title = { $machine }: { $action }
notice-title-of-many =
    { $count ->
        [one] Lathewatch: { $count } alert
        [few] Lathewatch: { $count } alerty
       *[many] Lathewatch: { $count } alertów
    }
notice-more = I jeszcze { $count }.
notice-test-title = Lathewatch: test
notice-test = To jest test. Tutaj będą przychodzić alerty.
