export const derivation = {
  "derive.title": "Sistem optimalitas: {name}",
  "derive.answer":
    "Syarat perlu Pontryagin untuk {states} variabel keadaan dan {controls} kendali{count, plural, =0 {} other {, menurut {strata}}}, dalam nilai kini, dengan {H} diminimumkan.",
  "derive.indices": "Indeks",
  "derive.index": "{letter} menelusuri {stratum}, dengan {count} anggota: {members}",
  "derive.indexNote":
    "Setiap persamaan berlaku untuk semua anggota indeksnya. Huruf beraksen menelusuri anggota yang sama.",
  "derive.deltaNote": "{symbol} bernilai 1 jika kedua indeksnya anggota yang sama, dan 0 jika tidak.",
  "derive.ageingNote":
    "{symbol} adalah laju penuaan; suku untuk anggota sebelum yang pertama atau sesudah yang terakhir bernilai 0.",
  "derive.states": "Persamaan keadaan",
  "derive.withInitial": "{equation}, dengan {initial}",
  "derive.initialNote": "Nilai awal setiap anggota diberikan dalam skenario.",
  "derive.abbreviations": "Singkatan",
  "derive.given": "Fungsi waktu yang diketahui",
  "derive.givenNote": "Nilai pertama berlaku sebelum waktu pertama, dan nilai terakhir sesudah waktu terakhir.",
  "derive.byMember": "{series} diketahui untuk setiap anggota",
  "derive.knot": "{value} {isStep, select, true {mulai} other {pada}} {time}",
  "derive.linear": "{series}, dan linear di antaranya",
  "derive.objective": "Fungsi tujuan, yang diminimumkan",
  "derive.atTime": "{value} pada t = {time}",
  "derive.constraints": "Kendala",
  "derive.hamiltonian": "Fungsi Hamilton",
  "derive.robustNote":
    "Rumus ini berlaku untuk satu sampel. Dalam rencana robust, setiap sampel memiliki keadaan dan adjoin sendiri, dan kendali meminimumkan rata-rata {H} atas semua sampel, sehingga hukum kendali di bawah berlaku untuk rata-rata itu. Kendala dipenuhi secara rata-rata, atau dengan peluang yang ditetapkan.",
  "derive.adjoints": "Persamaan adjoin",
  "derive.stepNote": "step(x) bernilai 1 jika x positif, dan 0 jika tidak.",
  "derive.transversality": "Syarat transversalitas",
  "derive.controls": "Kendali optimal",

  "constraint.priced": "{limit}, dengan pengali {multiplier}",
  "constraint.always": "{limit} {isWholeHorizon, select, true {pada setiap t} other {untuk {window}}}",
  "constraint.total":
    "{limit} {repeats, select, true {dan demikian pula pada setiap periode} other {secara keseluruhan}}{stops, select, true { hingga {end}} other {}}{varies, select, true {, dengan batas diambil pada awal periode} other {}}",
  "constraint.note":
    "Pengali bernilai nol kecuali kendalanya aktif; nilainya positif pada batas atas dan negatif pada batas bawah. Pengali konstan untuk suatu nilai dan dalam setiap periode suatu total, dan berubah terhadap waktu untuk kendala yang selalu berlaku.",
  "constraint.windowNote": "Di luar selang waktu kendalanya, pengali bernilai nol.",

  "bounds.range":
    "{range}{windowed, select, true { untuk {window}} other {}}{stepped, select, true {, dengan batas diambil pada awal setiap periode} other {}}{some, select, true {, untuk {members}; yang lain diketahui} other {}}",
  "bounds.members": "{count} anggotanya",
  "bounds.before": "{level} sebelum {time}",
  "bounds.after": "{level} sesudah {time}",
  "bounds.change":
    "{range}{stepped, select, true { pada setiap periode {period}} other {}}, mulai dari {level}{timed, select, true { pada {time}} other {}}",

  "law.ifConvex": "{law} jika {curvature} positif",
  "law.withParts": "{law}, dengan",
  "law.concave": "{min} atau {max} mana pun yang memberi {H} lebih kecil, karena {H} cekung terhadapnya",
  "law.general": "{control} meminimumkan {H}: nilainya pembuat nol turunan ini, atau salah satu batas",
  "law.switching": "Fungsi pengalih {slope}",
  "law.bangBang": "{min} jika positif, {max} jika negatif, singular jika tetap nol",
  "law.held": "{condition} untuk tingkat yang dipertahankan, kecuali berada pada batas",
  "law.period": "periode {period}",
  "law.limitedChange":
    "{condition} selama tidak pada batas, dengan {last}{stepped, select, true { sesudah periode terakhir} other {}}",
  "law.windowNote": "Hukum kendali berlaku dalam selang waktu kendalinya.",
  "law.steppedNote": "Untuk kendali bertahap, syarat-syarat ini berlaku bagi integral {H} pada setiap periodenya.",
  "law.heldNote": "Jika tingkat terakhir dipertahankan, periodenya berlanjut hingga akhir.",
  "law.changeNote":
    "Jika perubahan suatu tingkat dibatasi, hukumnya hanya berlaku selama batas itu tidak aktif. Pengali batas itu positif selama tingkatnya naik secepat yang diizinkan, negatif selama turun secepat yang diizinkan, dan nol selain itu.",

  "delay.delayed": "Suku dengan waktu tunda",
  "delay.advanced": "Suku dengan waktu maju",
  "delay.term": "{term}, dihitung pada {time}{ahead, select, true {, dan 0 sesudah t = {last}} other {}}",
  "delay.delayedNote":
    "Sebelum waktu awal, setiap keadaan mengikuti riwayatnya, yang secara bawaan sama dengan nilai awalnya, dan setiap kendali bernilai sama dengan parameternya.",
  "delay.advancedNote":
    "Masing-masing adalah turunan {H} terhadap suatu suku tertunda, satu waktu tunda kemudian. Persamaan adjoin dan turunan {H} terhadap kendali sudah memuatnya.",

  "rounds.title": "Syarat lompatan pada satu putaran kampanye",
  "rounds.times": "{campaign} {count, plural, =0 {tidak memiliki putaran} other {memiliki putaran pada t = {times}}}",
  "rounds.note":
    "{G} adalah fungsi Hamilton untuk satu putaran. Di dalamnya, keadaan diambil tepat sebelum putaran, dan adjoin tepat sesudahnya. Yang tidak tercantum tidak melompat. Persamaan lain berlaku di antara putaran. Di dalam integral, nama kampanye menambahkan suku yang dikalikannya satu kali pada setiap putaran.",
  "rounds.several": "Di sini nama kampanye bernilai 1 jika ada putarannya pada waktu itu, dan 0 jika tidak.",
  "law.roundNote": "Hukum kendali {names} berlaku pada setiap putaran, dan diturunkan dari {G}.",
  "law.mixed":
    "{control} berada pada batas, atau membuat integral turunan pertama pada setiap periode, ditambah turunan kedua pada setiap putaran di dalamnya, bernilai nol",
};
