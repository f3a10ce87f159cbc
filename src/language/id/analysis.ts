export const analysis = {
  "analysis.equals": "{name} = {value, number, figure4}",
  "analysis.leftOut": "Terlalu lambat untuk model sebesar ini, sehingga tidak disertakan: {parts}.",
  "analysis.part":
    "{part, select, equilibria {titik kesetimbangan endemik} diagram {diagram bifurkasi} elasticities {elastisitas} other {ambang setiap intervensi}}",
  "analysis.noCurves":
    "Terlalu lambat untuk model sebesar ini, sehingga kurva R0 tidak disertakan. --vary memberi waktu lebih lama untuk satu kurva.",

  "r0.leaks":
    "Laju penularan juga muncul dalam V, sehingga infeksi baru tidak sama dengan yang ada dalam persamaan, dan R0 kemungkinan salah. Periksa apakah setiap suku ditulis seperti dalam persamaannya.",
  "r0.unmarked":
    'Aliran dari "{from}" ke "{to}" menularkan penyakit, tetapi tidak ditandai "infection: true". R0 tetap berada di sisi yang benar dari 1, tetapi bukan jumlah kasus yang ditimbulkan satu kasus. Tandailah aliran itu.',
  "r0.shareAboveOne": "{name} tampaknya suatu proporsi, tetapi lebih dari 1. Tulislah 50% sebagai 0.5.",
  "r0.keptStates":
    "Keadaan bebas penyakit mempertahankan nilai awal {states}, sehingga R0 berlaku untuk populasi itu. Mulailah dari 0 untuk populasi yang seluruhnya rentan.",
  "r0.noSusceptibles":
    "R0 bernilai 0 karena dalam jangka panjang tidak ada lagi yang rentan. Di antara individu rentan pada awal waktu, nilainya {r0, number, figure4}.",
  "r0.runsOut":
    "Tanpa infeksi pun populasi akan habis, sehingga keadaan bebas penyakit yang ditampilkan adalah keadaan awal, dan tidak setimbang.",
  "r0.ofShare":
    "Populasi bertambah, sehingga R0 adalah ambang bagi proporsi yang terinfeksi. Ambang bagi jumlah kasus lebih tinggi.",
  "r0.trend":
    "Persamaan berubah terhadap waktu{seasonal, select, true { di luar pengaruh musim} other {}}. Persamaan dianalisis seperti pada awal waktu, t = {start, number, time}, sehingga R0 bukan ambang bagi sistem yang berubah itu.",
  "r0.series":
    "Deret waktu diambil pada awal waktu, t = {start, number, time}: {values}. R0 berlaku jika keadaan tetap demikian; gunakan --set untuk nilai lain.",
  "r0.controls":
    "Kendali yang dioptimalkan diambil pada nilai parameternya, dan kendali tetap pada tingkat terakhir jadwalnya.",
  "elasticity.following":
    "Sebagian parameter ditentukan oleh parameter lain: {definitions}. Nilainya ikut berubah bersama parameter lain itu, yang elastisitasnya sudah mencakup pengaruh tersebut. Agar tetap, tulislah sebagai angka.",
  "equilibria.line":
    "Sebuah titik kesetimbangan endemik memiliki nilai eigen nol, sehingga mungkin terletak pada suatu garis titik kesetimbangan.",
  "equilibria.coexists":
    "Di sini R0 < 1 tidak berarti eliminasi: ada titik kesetimbangan endemik yang stabil di samping titik kesetimbangan bebas penyakit.",
  "equilibria.belowOne":
    "{coexists, select, true {Di sini R0 < 1 tidak berarti eliminasi: ada titik kesetimbangan endemik yang stabil di samping titik kesetimbangan bebas penyakit.} other {Dalam model ini R0 < 1 tidak selalu berarti eliminasi.}} {kind, select, backward {Terjadi bifurkasi mundur: titik kesetimbangan endemik} other {Bifurkasi pada R0 = 1 bersifat maju, tetapi titik kesetimbangan endemik yang lebih besar}} tetap ada hingga R0 = {r0, number, figure3}.",

  "analysis.title": "Analisis: {name}",
  "analysis.document": "Analisis dalam bentuk rumus: {name}",
  "analysis.model": "Model",
  "analysis.parameter": "Parameter",
  "analysis.asFormulas": "Titik kesetimbangan dalam bentuk rumus",
  "analysis.assumptions": "Asumsi dan metode",
  "analysis.ofBlock":
    "Keadaan bebas penyakit, F, V, dan titik kesetimbangan berlaku untuk {members, select, none {blok} other {{members}}}, yang R0-nya tertinggi.",
  "analysis.method":
    "R0 adalah radius spektral F V⁻¹ pada keadaan bebas penyakit, dengan F memuat turunan infeksi baru dan V turunan semua perpindahan lain di antara yang terinfeksi. Model ini memenuhi syarat agar nilai itu menjadi ambang (van den Driessche dan Watmough, 2002). Titik kesetimbangan endemik dicari dengan menelusuri cabangnya dari R0 = 1, serta cabang lain yang ditemukan metode Newton dari berbagai tebakan awal; cabang yang tidak dicapai tebakan mana pun dapat terlewat. Kestabilan bersifat lokal. Jika model mengekalkan suatu jumlah keadaan, misalnya pada populasi tertutup, salah satunya tidak dimasukkan ke dalam matriks Jacobi.",
  "analysis.periodicMethod":
    "Dengan musim atau kampanye, R0 adalah bilangan pembagi infeksi baru yang membuat wabah kecil tidak membesar maupun mengecil selama satu periode penuh (Bacaër dan Guernaoui, 2006; Wang dan Zhao, 2008). R0 dari laju rata-rata dapat lebih besar atau lebih kecil darinya.",

  "answer.r0":
    "R0 = {r0}{periodic, select, true { selama satu siklus yang berulang setiap {every}} other {}}{basis, select, start { di antara individu rentan pada awal waktu} share { untuk proporsi penduduk yang terinfeksi} cases { untuk jumlah kasus} other {}}, sehingga {outcome}.",
  "answer.period": "{period, plural, =1 {{unit}} other {{period} {units}}}",
  "answer.spread":
    "{side, select, above {beberapa kasus dapat memicu epidemi} below {beberapa kasus tidak dapat memicu epidemi} other {model berada tepat pada ambang}}",
  "answer.share":
    "{side, select, above {dari beberapa kasus, proporsi yang terinfeksi akan naik} below {dari beberapa kasus, proporsi yang terinfeksi akan turun} other {model berada tepat pada ambang}}",
  "answer.runsOut": "Populasi akan habis, sehingga limit R0 adalah 0.",
  "answer.slowGrowth": "Populasi bertambah, tetapi dengan persentase yang terus mengecil.",
  "answer.growth":
    "Populasi {basis, select, share {bertambah} other {berkurang}} {growth, number, percent} per {unit}{r0, select, none {} other {; untuk {basis, select, share {jumlah kasus} other {proporsi yang terinfeksi}}, R0 bernilai {r0}}}.",
  "answer.strain": "{r0, number, figure4} melalui {states}",
  "answer.strains": "Nilai ini yang tertinggi dari {count} galur atau penyakit: {each}.",
  "answer.manyStrains":
    "Nilai ini yang tertinggi dari {count} galur atau penyakit, dan {above} di antaranya di atas 1.",
  "answer.members":
    "Nilai itu terdapat di {highest}; R0 di atas 1 pada {above} dari {count} anggota, dan terendah di {lowest}, yaitu {r0, number, figure4}.",
  "answer.inBlock": "{members, select, none { di blok dengan R0 tertinggi} other { di {members}}}",
  "answer.endemic":
    "{count, plural, =0 {Tidak ditemukan titik kesetimbangan endemik{where}.} =1 {Terdapat satu titik kesetimbangan endemik{where}, dan titik itu {verdict}.} other {Terdapat # titik kesetimbangan endemik{where}, dan {stable} di antaranya stabil.}}",

  "diagram.title": "Diagram kompartemen",
  "diagram.caption":
    "Kotak jingga membawa infeksi, dan panah jingga adalah infeksi baru.{strata, select, true { Satu kotak mewakili semua anggota strata; penuaan dan perpindahan lain di antaranya tidak digambar.} other {}}",
  "diagram.byMember": "menurut anggota",

  "formula.checked": "Setiap rumus telah dicocokkan dengan nilai numeriknya pada parameter acak.",
  "formula.ofBlock": "Rumus ini berlaku untuk {members}.",
  "formula.order":
    "Urutan baris dan kolom adalah {states}.{sparse, select, true { Entri yang tidak ditampilkan bernilai 0.} other {}}",
  "formula.where": "dengan {meanings}",
  "formula.fold": "{title} dalam bentuk rumus",

  "r0.title": "Bilangan reproduksi dasar",
  "r0.through": "melalui {states}",
  "r0.reduced": "Jika {zero}, {r0}",
  "r0.onlyFor": "Rumus ini berlaku untuk {zero}",
  "r0.periodicNumber": "Di sini R0 periodik hanya diketahui secara numerik.",
  "r0.noFormula": "Tidak ditemukan rumus ringkas untuk {names}, sehingga hanya nilainya yang diberikan.",
  "r0.matrices": "F dan V{periodic, select, true {, dirata-ratakan selama satu periode} other {}}",
  "r0.asNumbers": "F dan V dalam angka{periodic, select, true {, dirata-ratakan selama satu periode} other {}}",
  "r0.matrixF": "F: infeksi baru",
  "r0.matrixV": "V: perpindahan lain di antara yang terinfeksi",
  "r0.byMember": "R0 menurut anggota",
  "r0.memberTable": "Tabel R0 menurut anggota",
  "r0.memberCaption":
    "Anggota-anggota ini tidak saling menularkan, sehingga masing-masing memiliki R0 sendiri.{all, select, true {} other { Ditampilkan {shown} yang tertinggi dari {count}.}}",

  "chart.side": "{above, select, true {Di atas 1} other {Di bawah 1}}",
  "chart.present": "Pada nilai saat ini",
  "chart.stability": "{stable, select, true {Stabil} other {Tidak stabil}}",

  "elasticity.section": "Yang memengaruhi R0",
  "elasticity.title": "Elastisitas {r0}",
  "elasticity.formulas": "Elastisitas {r0}",
  "elasticity.caption": "Persentase perubahan {r0} jika suatu parameter naik 1%.",
  "elasticity.direction": "{raises, select, true {Menaikkan} other {Menurunkan}} {r0}",
  "elasticity.axis": "Elastisitas (% per %)",
  "elasticity.column": "Elastisitas",
  "elasticity.table": "Tabel elastisitas",
  "elasticity.others": "Untuk yang lain tidak ditemukan rumus ringkas, sehingga hanya nilainya yang diberikan.",

  "lever.section": "Yang menurunkan R0 hingga 1",
  "lever.title": "Setiap intervensi secara tunggal",
  "lever.name": "Intervensi",
  "lever.for": "Untuk",
  "lever.now": "Saat ini",
  "lever.oneAt": "1 pada",
  "lever.critical": "R0 = 1 pada",
  "lever.finding": "Temuan",
  "lever.byMember":
    "Intervensi diberi satu tingkat untuk semua anggota. Jika tingkatnya kini berbeda-beda, yang ditampilkan adalah rata-ratanya.",
  "lever.notEnough":
    "Tingkat ini mencegah wabah baru, tetapi belum tentu mengakhiri wabah yang sudah menetap, karena titik kesetimbangan endemik tetap ada hingga R0 = {r0, number, figure3}.",
  "lever.drains": "tingkat berapa pun menghabiskan individu rentan, tetapi hanya dalam jangka panjang",
  "lever.crosses":
    "{r0} kurang dari 1 {just, select, true {tepat } other {}}{under, select, true {di bawah} other {di atas}} tingkat itu",
  "lever.beyond": "{finding}, melampaui batasnya sebesar {bound, number, figure4}",
  "lever.needless": "{r0} kurang dari 1 sekalipun tanpa intervensi ini",
  "lever.noEffect": "tidak berpengaruh pada {r0}",
  "lever.noneTried": "tidak ada tingkat yang dicoba yang mencukupi",
  "lever.none":
    "tidak ada tingkat yang mencukupi: {r0} bernilai {value, number, figure4} {isShare, select, true {pada 1} other {pada limitnya}}",

  "curves.title": "R0 terhadap satu parameter",
  "curves.caption":
    "Parameter lain tetap pada nilainya.{highest, select, member { Pada setiap nilai, R0 adalah yang tertinggi dari semua anggota.} strain { Pada setiap nilai, R0 adalah yang tertinggi dari semua galur.} other {}}",
  "contour.title": "R0 terhadap dua parameter",
  "contour.caption":
    "{across} pada sumbu mendatar, dan {up} pada sumbu tegak. {reaches, select, true {Di daerah biru R0 kurang dari 1.} other {Tidak ada daerah dengan R0 kurang dari 1.}}",
  "contour.band":
    "{open, select, below {R0 di bawah {to, number}} above {R0 di atas {from, number}} other {R0 dari {from, number} sampai {to, number}}}",

  "equilibria.title": "Titik kesetimbangan",
  "equilibria.diseaseFree": "Keadaan bebas penyakit",
  "equilibria.state": "Kompartemen",
  "equilibria.free": "Bebas penyakit",
  "equilibria.endemic": "Endemik{number, plural, =0 {} other { #}}",
  "equilibria.verdict": "{verdict, select, stable {stabil} neutral {netral} marginal {marjinal} other {tidak stabil}}",
  "equilibria.fullVerdict":
    "{verdict, select, stable {stabil} neutral {stabil terhadap infeksi, meskipun tidak terisolasi} marginal {marjinal: linearisasi tidak dapat memutuskan} other {tidak stabil}}",
  "equilibria.fold": "{name}: titik kesetimbangan {verdict}",
  "equilibria.eigenvalues":
    "{name}: {verdict}. {kind, select, floquet {Eksponen Floquet terbesar} outbreak {Nilai eigen F - V} delayed {Akar karakteristik terbesar} other {Nilai eigen}}: {values}.",
  "equilibria.jacobian": "Matriks Jacobi",
  "equilibria.ofShares":
    "Proporsi setiap kompartemen berada dalam kesetimbangan, dan dinyatakan pada ukuran populasi saat ini.",
  "equilibria.atPeriodStart": "Keadaan pada awal setiap periode.",
  "routh.title":
    "Tabel Routh-Hurwitz: {unstableRoots} akar dengan bagian real positif{axisRoots, plural, =0 {} other {, # pada sumbu imajiner}}",
  "routh.row": "Baris",
  "routh.column": "Kolom {number}",

  "region.title": "Kepositifan dan daerah invarian",
  "region.whenEmpty": "{rate} saat {empty}",
  "region.invariant": "Daerah {region} invarian positif",
  "region.positive":
    "Tidak ada kompartemen yang dapat menjadi negatif, selama tidak ada parameter yang negatif dan tidak ada proporsi yang melebihi 1.",
  "region.unbounded": "Tidak ada batas sederhana bagi populasi yang dapat diturunkan dari alirannya.",
  "stability.title": "Kestabilan titik kesetimbangan bebas penyakit",
  "stability.characteristic": "Polinomial karakteristik: {polynomial}",
  "stability.linear": "Nilai eigen dari faktor linearnya: {eigenvalues}",
  "stability.conditions":
    "Menurut kriteria Routh-Hurwitz, titik ini stabil asimtotik lokal jika semua syarat berikut dipenuhi:",
  "stability.condition":
    "{condition}, yang {holds, select, true {dipenuhi} other {tidak dipenuhi}}: nilainya kini {value}",
  "stability.noPolynomial": "Tidak ditemukan rumus ringkas untuk polinomial karakteristiknya.",
  "endemic.title": "Titik kesetimbangan endemik{number, plural, =0 {} other {, jenis #}}",
  "endemic.force": "Laju infeksi adalah {force}",
  "endemic.root": "{unknown} adalah akar positif dari {equation}, dengan",
  "endemic.note":
    "Di ruas kanan, {unknown} adalah nilainya pada titik kesetimbangan. {polynomial, select, true {Setiap akar yang tidak membuat satu kompartemen pun negatif memberi satu titik kesetimbangan.} other {Titik kesetimbangan ini ada jika tidak ada kompartemen yang negatif.}}",

  "bifurcation.title": "Diagram bifurkasi ({kind, select, backward {mundur} other {maju}})",
  "bifurcation.caption":
    "Titik kesetimbangan ketika {parameter} berubah. R0 = 1 pada {parameter} = {critical, number, figure4}.",
  "bifurcation.axis": "Infeksius{states, select, none {} other {, {states}}}",
  "bifurcation.hopfPoint": "Titik Hopf",
  "bifurcation.hopf":
    "{count, plural, =0 {Tidak ditemukan titik Hopf untuk {parameter} hingga {most, number, figure3}.} other {Terdapat titik Hopf pada {parameter} = {values}, tempat titik kesetimbangan endemik mulai atau berhenti berosilasi.}}",
  "bifurcation.coefficients": "Bifurkasi pada R0 = 1",
  "bifurcation.note":
    "Ini adalah koefisien Castillo-Chavez dan Song (2004), dengan {parameter} pada nilai kritisnya. Keduanya memakai vektor eigen kanan dan kiri dari nilai eigen 0; komponen yang tidak ditampilkan bernilai 0. {sign, plural, =0 {Karena a bernilai 0, arah cabanglah yang menentukan, dan} =1 {Karena a positif,} other {Karena a negatif,}} terjadi bifurkasi {kind, select, backward {mundur} other {maju}}.",
  "portrait.title": "Potret fase",
  "portrait.caption":
    "Lintasan model dari beberapa keadaan awal. Kompartemen lain tidak digambar, sehingga lintasan dapat berpotongan.",
  "portrait.own": "Dari keadaan awal model",
  "portrait.others": "Dari keadaan lain",
  "portrait.start": "Awal",
  "portrait.equilibrium":
    "{stable, select, true {Titik kesetimbangan stabil} other {Titik kesetimbangan tidak stabil}}",

  "r0.delays":
    "Waktu tunda tidak menggeser titik kesetimbangan, sehingga titik itu, R0, dan matriks Jacobi diberikan tanpa waktu tunda. Kestabilan dan titik Hopf memperhitungkannya.",
  "r0.endlessRounds":
    "R0 berlaku jika putaran kampanye berlanjut selamanya, meskipun dalam berkas putaran {names} berakhir.",
  "r0.listedRounds":
    'Putaran {names} berlangsung pada waktu tertentu saja, sehingga tidak mengubah keadaan jangka panjang dan tidak dihitung dalam R0. Berikan "every" untuk putaran yang berulang.',
  "reproduction.tooSlow": '"tbplan analyze" memberikan nilainya, tetapi kurvanya memakan waktu terlalu lama',
  "reproduction.undefined": "nilainya tidak terdefinisi untuk model ini",

  "r0.saturated":
    "R0 menggambarkan beberapa kasus saja, dan belanja {names} sebesar apa pun cukup untuk kasus-kasus itu. Jadi R0 berlaku pada cakupan tertinggi, berapa pun jumlahnya, dan epidemi yang lebih besar dapat melampaui dananya.",
  "lever.saturates": "belanja berapa pun mencakup beberapa kasus pertama, tetapi tidak mencakup suatu epidemi",
};
