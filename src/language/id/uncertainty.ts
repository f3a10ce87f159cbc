export const uncertainty = {
  "draws.nothingToOptimise":
    "Tidak ada strategi dengan kendali yang dioptimalkan, sehingga --reoptimise tidak berpengaruh.",
  "draws.uncertainBounds":
    'Batas kendali pada "{strategy}", atau laju perubahannya yang diizinkan, bergantung pada {names}, yang tidak pasti. Karena itu sebagian sampel dapat menempatkan rencana di luar batas tersebut; sampel itu dihitung melanggar kendala.',
  "draws.few":
    "Dengan hanya {count, number} sampel, peluang dan rentangnya masih kasar. Gunakan 1.000 atau lebih untuk mengambil keputusan.",
  "draws.fewRows":
    "{file} hanya memiliki {rows, number} baris yang dipakai berulang kali, sehingga peluang dan rentangnya masih kasar.",
  "draws.judgedByOther": "Rencana disusun dengan nilai yang satu dan dinilai dengan yang lain.",
  "draws.outsideDistribution": "Nilai {names} yang dinyatakan berada di luar distribusinya. {consequence}",
  "draws.outsideTable": "Nilai {names} yang dinyatakan berada di luar sampelnya dalam {file}. {consequence}",
  "draws.tableOverrules":
    '{file} memuat sampel {names}, sehingga keterangan tentangnya pada "uncertainty" tidak dipakai.',
  "draws.membersAlike":
    "Nilai {names} yang dinyatakan berbeda antaranggota, sedangkan sampelnya menyamakan semua anggota. Untuk mempertahankan perbedaannya, kalikan dengan parameter baru dan ambil sampel parameter itu.",
  "draws.controlled":
    "{names} diambil sampelnya, tetapi menjadi kendali dalam {strategies}, sehingga tergantikan oleh tingkat kendali itu. Hanya status quo yang terpengaruh sampel tersebut, sehingga efeknya mencakup perbedaan itu. Agar ketidakpastian berlaku pada keduanya, kendalikan tambahan pada parameter tersebut.",
  "draws.setButTabled":
    '"{setting}" ditetapkan, tetapi setiap sampel mengambilnya dari {file}: sampelnya tidak berubah.',
  "draws.setButDistributed":
    '"{setting}" ditetapkan, tetapi setiap sampel mengambilnya dari distribusi yang tidak mengikuti nilainya: sampelnya tidak berubah.',

  "draws.bounds": "batas-batas kendali",
  "draws.failed":
    "{failed, number} dari {count, number} sampel gagal dan tidak disertakan, sehingga sisanya mungkin bias. Sampel {draw, number, time}: {cause}",
  "draws.unconverged":
    '"{name}" tidak dapat dioptimalkan ulang pada {count, number} sampel; sampel itu tidak disertakan dalam penyesalan dan pitanya.',
  "draws.collinear": "Sampel {names} naik dan turun seiring dengan yang lain, sehingga tidak memiliki PRCC sendiri.",
  "draws.excluded": '"{name}" tidak disertakan karena {reason}.',
  "draws.unsound": "statusnya {status} pada nilai yang dinyatakan",
  "draws.samePlan":
    '"{name}" dan "{other}" adalah rencana yang sama pada nilai yang dinyatakan. Bila keduanya seri pada suatu sampel, peluang menjadi yang terbaik dibagi dua.',

  "evppi.fewReversals":
    "Strategi lain unggul hanya pada {count, number} sampel, sehingga EVPI dan EVPPI masih kasar. Gunakan sekitar {enough, number} sampel untuk keduanya.",
  "evppi.rows": "{rows, number} baris dalam {file}",
  "evppi.draws": "{count, number} sampel",
  "evppi.rough":
    "{sample} terlalu sedikit untuk EVPPI {names}: nilainya dapat meleset sebesar {share, number, percent2} dari EVPI. Gunakan sekitar {enough, number} sampel{longerTable, select, true {, dan tabel yang sama panjang} other {}}.",
  "evppi.startingState": "Keadaan awal",
  "evppi.wholeTable": "Semua parameter dalam tabel",

  "drawsPage.title": "Seberapa pasti? {study}",
  "drawsPage.decision": "Keputusan",
  "drawsPage.possible": "Yang mungkin terjadi",
  "drawsPage.information": "Yang layak diteliti",
  "drawsPage.sensitivity": "Yang paling berpengaruh",
  "drawsPage.sampling":
    "{count, number} sampel diambil dengan hiperkubus Latin dan benih acak {seed}, sama untuk setiap strategi. Setiap rencana dioptimalkan satu kali pada nilai yang dinyatakan, lalu dipertahankan, sebagaimana sebuah keputusan.",
  "drawsPage.jointly":
    "Parameter dalam {file} diambil bersama-sama, baris demi baris, dan parameter lain secara saling bebas.",
  "drawsPage.independently": "Sampel parameter diambil secara saling bebas.",
  "drawsPage.ranges":
    "Rentang mencakup 95% bagian tengah sampel; pita dan korelasi terhadap waktu memakai {count, number} sampel pertama. Semuanya hanya mencakup parameter yang tercantum, bukan struktur model.",
  "drawsPage.best":
    'Pada ambang {threshold} per {unit} yang dicegah, "{name}" memiliki harapan manfaat bersih tertinggi, dan menjadi yang terbaik pada {chance} sampel. Menghilangkan seluruh ketidakpastian bernilai paling banyak {evpi}.',
  "drawsPage.keepsLimits": 'Bila dipertahankan, "{name}" memenuhi semua kendalanya pada {chance} sampel.',
  "drawsPage.noThreshold":
    '"{name}" mencegah {effect} {burden}. Tanpa ambang, tidak ada strategi yang dapat disebut terbaik.',
  "drawsPage.outcomeRange": 'Dengan "{name}", rata-rata dan rentang 95% untuk {outcome} adalah {range}.',
  "drawsPage.objectiveRange": 'Dengan "{name}", rata-rata dan rentang 95% fungsi tujuan adalah {range}.',
  "drawsPage.means": "Rata-rata dengan rentang 95%",
  "drawsPage.strategy": "Strategi",
  "drawsPage.cost": "Biaya",
  "drawsPage.burdenAverted": "{burden} yang dicegah",
  "drawsPage.netBenefit": "Manfaat bersih",
  "drawsPage.chanceBest": "Peluang menjadi terbaik",
  "drawsPage.objective": "Fungsi tujuan",
  "drawsPage.limits": "Peluang terpenuhinya setiap kendala",
  "drawsPage.limit": "Kendala",
  "drawsPage.keptIn": "Terpenuhi pada",
  "drawsPage.leastSure": "{count, plural, =1 {{name}} other {{name}, yang paling tidak pasti dari #}}",
  "drawsPage.limitsNote":
    "Rencana yang tepat memenuhi suatu kendala pada nilai yang dinyatakan akan melanggarnya pada sekitar separuh sampel, atau lebih bila kendala itu berlaku pada setiap periode. Untuk merencanakan dengan peluang tertentu, tambahkan \"robust: '{' draws: 200 '}'\" pada skenario dan \"chance: 0.9\" pada kendala.",
  "drawsPage.outcomes": "Luaran, dengan rentang 95%",
  "drawsPage.outcome": "Luaran",
  "drawsPage.total": "Jumlah",
  "drawsPage.averted": "Dicegah",
  "drawsPage.regretTitle": "Dioptimalkan ulang untuk setiap sampel",
  "drawsPage.regret": "Penyesalan",
  "drawsPage.regretWithinLimits": "Penyesalan bila kendalanya terpenuhi",
  "drawsPage.regretNote":
    "Penyesalan adalah kelebihan fungsi tujuan rencana tetap di atas nilai optimum untuk sampel itu. Nilainya dapat negatif bila rencana tetap melanggar kendala.",
  "drawsPage.failures": "{count, number} sampel yang gagal",
  "drawsPage.draw": "Sampel",
  "drawsPage.cause": "Penyebab",
  "drawsPage.failuresNote": "Semuanya tercantum dalam draws.csv.",
  "drawsPage.uncertain": "Parameter yang tidak pasti",
  "drawsPage.distributionTitle": "Distribusi",
  "drawsPage.shapeTitle": "Bentuk",
  "drawsPage.distribution":
    "{kind, select, uniform {seragam} triangular {segitiga} truncated_normal {normal terpotong} other {{kind}}}",
  "drawsPage.part":
    "{part, select, mean {rata-rata} sd {simpangan baku} min {minimum} mode {modus} other {maksimum}} {value, number, figure4}",
  "drawsPage.shape": "{count, plural, =1 {{shape}} other {{shape} untuk {first}; seluruh # anggota bergerak bersama}}",
  "drawsPage.jointDraws": "sampel bersama",
  "drawsPage.threshold": "Ambang",
  "drawsPage.plane": "Bidang efektivitas biaya",
  "drawsPage.planeCaption":
    "Titik kecil adalah {count, number} sampel pertama, dan titik besar adalah rata-rata seluruh sampel. Di bawah garis ambang, suatu strategi lebih baik daripada status quo.",
  "drawsPage.extraCost": "Biaya di atas status quo",
  "drawsPage.overThresholds": "Keputusan pada berbagai ambang",
  "drawsPage.overThresholdsCaption":
    "Garis batas menandai strategi dengan harapan manfaat bersih tertinggi. Nilai informasi sempurna adalah nilai tertinggi yang mungkin dari penelitian lanjutan.",
  "drawsPage.acceptability": "Keberterimaan",
  "drawsPage.frontier": "Garis batas",
  "drawsPage.evpi": "Nilai informasi sempurna",
  "drawsPage.reoptimised": "Dioptimalkan untuk setiap sampel",
  "drawsPage.fixedPlan": "Rencana tetap",
  "drawsPage.controlBands": "Kendali yang dioptimalkan ulang untuk setiap sampel: {name}",
  "drawsPage.bandsCaption": "Rata-rata dengan pita 95%.",
  "drawsPage.meanOfMembers": "Kendali per strata ditampilkan sebagai rata-rata tingkat para anggotanya.",
  "drawsPage.addedUp": "Setiap kompartemen dijumlahkan atas stratanya.",
  "drawsPage.trajectories": "Lintasan",

  "evppiPage.everything": "Semuanya",
  "evppiPage.group": "Satu kelompok",
  "evppiPage.parameter": "Satu parameter",
  "evppiPage.evpi": "Semuanya (EVPI)",
  "evppiPage.tooFew": "Sampel terlalu sedikit untuk menentukan parameter yang paling layak diteliti.",
  "evppiPage.slight": "Mengetahui satu parameter saja hampir tidak pernah mengubah pilihan.",
  "evppiPage.mostWorth":
    "Parameter yang paling layak diteliti adalah {name}: mengetahuinya sebelum memilih bernilai {value}.",
  "evppiPage.certain":
    '"{name}" menjadi yang terbaik pada setiap sampel, sehingga penelitian tentang parameter ini tidak akan mengubah pilihan.',
  "evppiPage.worth": "Nilai mengetahuinya",
  "evppiPage.title": "Nilai mengetahui setiap masukan sebelum memilih",
  "evppiPage.caption":
    "Nilai harapan informasi sempurna parsial (EVPPI) pada ambang: nilai tertinggi yang mungkin dari penelitian tentang masukan itu bagi keputusan ini. Nilai-nilai ini tidak dapat dijumlahkan.",
  "evppiPage.fold": "Semua nilai dan metodenya",
  "evppiPage.table": "Nilai informasi",
  "evppiPage.input": "Masukan",
  "evppiPage.kind": "Jenis",
  "evppiPage.share": "Bagian dari EVPI (%)",
  "evppiPage.method":
    "Manfaat bersih setiap strategi diregresikan pada masukan dengan spline, dan pada hasil kali masukan untuk suatu kelompok (Strong, Oakley, dan Brennan 2014). Regresi memilih satu strategi untuk setiap sampel, dan manfaat bersih sampel itu sendiri menilai pilihan tersebut. Nilai di bawah seperseratus EVPI masih kasar.",

  "tornadoPage.title": 'Yang menggerakkan manfaat bersih "{name}"',
  "tornadoPage.caption": "Satu parameter diubah setiap kali, dengan rencana dipertahankan.",
  "tornadoPage.joint":
    "Parameter dari tabel sampel membawa serta yang lain: masing-masing berada pada rata-ratanya di 5% baris tempat parameter itu paling rendah, atau paling tinggi.",
  "tornadoPage.low": "Pada persentil ke-2,5",
  "tornadoPage.high": "Pada persentil ke-97,5",

  "prccPage.title": "Korelasi peringkat parsial",
  "prccPage.caption":
    'Hubungan setiap hasil pada "{name}" dengan setiap parameter, setelah memperhitungkan parameter lain.',
  "prccPage.r0": "R0 adalah milik status quo.",
  "prccPage.overTime": "Korelasi peringkat parsial terhadap waktu",
  "prccPage.overTimeCaption":
    'Hubungan setiap kompartemen pada "{name}" dengan setiap parameter pada setiap waktu, setelah memperhitungkan parameter lain.',
  "prccPage.strongest": "Ini adalah {shown, number} parameter terkuat dari {count, number}.",
  "prccPage.fold": "Semua PRCC, dengan nilai p",
  "prccPage.result": "Hasil",
  "prccPage.state": "Kompartemen",
  "prccPage.netBenefit": "manfaat bersih",
  "prccPage.objective": "fungsi tujuan",
};
